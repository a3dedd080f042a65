import { findExecutorError } from '../src/executor/carried-error';

test('the failure of pyarrow 26 on an interval of months becomes a refusal with both cures', () => {
  const traceback = [
    '  File "pyarrow/public-api.pxi", line 208, in pyarrow.lib.pyarrow_wrap_array',
    '  File "pyarrow/array.pxi", line 5283, in pyarrow.lib.get_array_class_from_type',
    'KeyError: 21',
  ].join('\n');
  expect(findExecutorError(traceback)).toMatchObject({
    name: 'UnsupportedFeatureError',
    message: expect.stringMatching(/year-month.*pyarrow 27.*cast/),
  });
  expect(findExecutorError(traceback.replace('21', '210'))).toBeUndefined();
});
