import { savedForms } from './saved-forms';
import { session, sparkAddress } from './support';
import { writing } from './writing';

const spark = session(sparkAddress());

savedForms(spark);
writing(spark);
