import java.io.FileReader;
import java.util.Arrays;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.common.utils.Time;

/** Formats and runs a Kafka node for each properties file, all in one JVM, which starts sooner than several. */
public class Nodes {
  public static void main(String[] files) throws Exception {
    Thread[] starts = new Thread[files.length];
    for (int index = 0; index < files.length; index++) {
      String[] format = {"format", "--ignore-formatted", "-t", "c3BhcmtseS1jbHVzdGVyMw", "-c", files[index]};
      if (StorageTool.execute(format, System.out) != 0) throw new IllegalStateException(Arrays.toString(format));
      Properties settings = new Properties();
      settings.load(new FileReader(files[index]));
      starts[index] = new Thread(new KafkaRaftServer(KafkaConfig.fromProps(settings), Time.SYSTEM)::startup);
    }
    for (Thread start : starts) start.start();
    Thread.currentThread().join();
  }
}
