// Joins customers in MySQL with orders in a Kafka topic, and publishes each country's revenue to other stores.
import '@sparkly/kafka';
import '@sparkly/mysql';
import '@sparkly/reader-cassandra';
import '@sparkly/reader-elastic';
import '@sparkly/redis';
import { F, struct, t, type SparklySession } from '@sparkly/session';

export const Customer = struct({ id: t.bigint(), country: t.string() });
export const Order = struct({
  customerId: t.bigint({ name: 'customer_id' }),
  total: t.decimal(10, 2),
  status: t.string(),
});
export const OrderEvent = struct({ key: t.string(), value: Order });
export const Revenue = struct({ country: t.string(), orders: t.bigint(), revenue: t.decimal(20, 2) });

/** Computes the report once, so that every store gets the same numbers. */
export async function summarize(
  spark: SparklySession,
  urls: { customers: string; orders: string; report: string },
): Promise<void> {
  const customers = spark.read.byUrl(urls.customers, { schema: Customer });
  const paid = spark.read
    .byUrl(urls.orders, { schema: OrderEvent })
    .filter(F.col(OrderEvent.value.status).equalTo('paid'))
    .select(OrderEvent.value.customerId, OrderEvent.value.total);

  await paid
    .join(customers, paid.col('customer_id').equalTo(customers.col('id')))
    .groupBy(Customer.country)
    .agg(F.count('*').alias('orders'), F.sum('total').alias('revenue'))
    .write.byUrl(urls.report, { mode: 'overwrite' });
}

/** The URL alone decides which store it is. */
export async function publish(spark: SparklySession, report: string, target: string): Promise<void> {
  await spark.read.byUrl(report, { schema: Revenue }).write.byUrl(target);
}
