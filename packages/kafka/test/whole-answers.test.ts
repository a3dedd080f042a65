import { EventEmitter } from 'node:events';
import { withWholeAnswers } from '../src/whole-answers';

const answers = ['first', '', 'the third answer'].map((text) =>
  Buffer.from([0, 0, 0, text.length, ...Buffer.from(text)]),
);
const stream = Buffer.concat(answers);

function passedOn(bytes: Buffer, chunkBytes: number) {
  const found = [];
  const socket = withWholeAnswers(new EventEmitter() as never).on('data', (answer) => found.push(answer));
  for (let start = 0; start < bytes.length; start += chunkBytes)
    socket.emit('data', bytes.subarray(start, start + chunkBytes));
  return found;
}

test('answers arrive whole and in order, however the link splits them', () => {
  for (let size = 1; size <= stream.length; size++) expect(passedOn(stream, size)).toEqual(answers);
});

test('no part of an unfinished answer arrives', () => {
  for (let missing = 1; missing <= answers[2].length; missing++)
    expect(passedOn(stream.subarray(0, -missing), 3)).toEqual(answers.slice(0, 2));
});
