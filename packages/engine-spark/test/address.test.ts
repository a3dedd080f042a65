import { parseAddress } from '../src/client/address';

test.each([
  ['sc://spark', { target: 'spark:15002', tls: false, headers: {} }],
  ['sc://[::1]:443/', { target: '[::1]:443', isLoopback: true }],
  [
    'sc://spark:443/;use_ssl=TRUE;user_id=ann;x-cluster=a%3Bb',
    { tls: true, userId: 'ann', headers: { 'x-cluster': 'a;b' } },
  ],
  ['sc://spark/;token=a=b', { tls: true, headers: { authorization: 'Bearer a=b' } }],
  ['sc://spark/;token=t;use_ssl=false', { tls: false }],
  ['sc://localhost/;token=t', { tls: false }],
])('%s', (text, expected) => {
  expect(parseAddress(text)).toMatchObject(expected);
});

test.each([
  ['sc://spark/path;token=hunter2', 'cannot be read'],
  ['sc://spark:99999/;token=hunter2', 'port'],
  ['sc://spark/;hunter2', 'name=value'],
  ['sc://spark/;token=hunter2%', 'percent'],
  ['sc://spark/;token=hunter2%0A', 'header'],
  ['sc://spark/;token=hunter2;use_ssl=yes', 'use_ssl'],
  ['sc://spark/;token=hunter2;session_id=1', 'session_id'],
])('refuses %s without repeating it', (text, cause) => {
  expect(() => parseAddress(text)).toThrow(cause);
  expect(() => parseAddress(text)).not.toThrow('hunter2');
});
