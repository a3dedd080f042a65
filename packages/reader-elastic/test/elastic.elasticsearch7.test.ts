import { ELASTICSEARCH_7 } from '../../../services/addresses';
import { testServer } from './suite';

testServer(ELASTICSEARCH_7);
