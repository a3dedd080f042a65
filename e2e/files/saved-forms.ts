import { gzipSync } from 'node:zlib';
import { contents, scratch, table } from './support';

const CLEAN = 'id,name,price,day\n1,José,1234.5,2024-01-31\n2,"a, ""b""",0.25,2024-02-01\n3,"two\nlines",,\n';
const ROWS = table('id:int,name:string,price:double,day:date', [
  [1, 'José', 1234.5, '2024-01-31'],
  [2, 'a, "b"', 0.25, '2024-02-01'],
  [3, 'two\nlines', null, null],
]);

const utf16 = (text) => Buffer.from(text, 'utf16le');
const separated = (sep) => CLEAN.replace(/,(?! )/g, sep);
const dated = (first, second) => CLEAN.replace('2024-01-31', first).replace('2024-02-01', second);

/** Encodes text by looking each character up in what the decoder gives for one or two bytes. */
export function encoded(text, encoding) {
  const codes = new Map();
  const decoder = new TextDecoder(encoding);
  for (let code = 0xffff; code >= 0; code--) {
    const bytes = Buffer.from(code > 0xff ? [code >> 8, code & 0xff] : [code]);
    if (code <= 0xff || code >= 0x8140) codes.set(decoder.decode(bytes, { stream: true }) + decoder.decode(), bytes);
  }
  return Buffer.concat([...text].map((character) => codes.get(character)));
}

const SAME_ON_BOTH = {
  'a clean file': CLEAN,
  'a byte-order mark': `\ufeff${CLEAN}`,
  'a byte-order mark before a quoted name': `\ufeff"id"${CLEAN.slice(2)}`,
  'UTF-16 with a mark': utf16(`\ufeff${CLEAN}`),
  'big-endian UTF-16': utf16(`\ufeff${CLEAN}`).swap16(),
  'UTF-16 without a mark': utf16(CLEAN),
  "Excel's Unicode text": utf16(`\ufeff${separated('\t').replaceAll('\n', '\r\n')}`),
  'windows-1252': Buffer.from(CLEAN, 'latin1'),
  CRLF: CLEAN.replaceAll('\n', '\r\n'),
  'CRLF between rows and LF in a value': CLEAN.replaceAll('\n', '\r\n').replace('two\r\n', 'two\n'),
  CR: CLEAN.replaceAll('\n', '\r'),
  semicolons: separated(';'),
  tabs: separated('\t'),
  bars: separated('|'),
  'a space after each comma': CLEAN.replace(/,(?! )/g, ', '),
  'a space after each comma but before a quote': CLEAN.replace(/,(?![ "])/g, ', '),
  'a separator at the end of each line': CLEAN.replace(/(?<!two)\n/g, ',\n'),
  'backslashes before quotes': CLEAN.replace('""b""', '\\"b\\"'),
  'empty rows': CLEAN.replace('\n2,', '\n\n,,,\n2,') + ',,,\n\n',
  'spaces around names': CLEAN.replace('id,name', ' id , name '),
  'no final newline': CLEAN.trimEnd(),
  'decimal commas': separated(';').replace(/(\d)\.(\d)/g, '$1,$2'),
  'decimal commas in quotes': CLEAN.replace('1234.5', '"1234,5"').replace('0.25', '"0,25"'),
  'thousands with commas': CLEAN.replace('1234.5', '"1,234.50"'),
  'thousands with points': separated(';').replace('1234.5', '1.234,50').replace('0.25', '0,25'),
  'thousands with spaces': separated(';').replace('1234.5', '1\u00a0234,5').replace('0.25', '0,25'),
  'dates with the day first': dated('31.01.2024', '01.02.2024'),
  'dates with the month first': dated('1/31/2024', '2/1/2024'),
  'dates with slashes': dated('2024/01/31', '2024/02/01'),
  'dates with names of months': dated('31-Jan-2024', '1-Feb-2024'),
  'dates in words': dated('"January 31, 2024"', '"February 1, 2024"'),
};

const ABOVE_THE_TABLE = {
  'a sep= line': `sep=;\n${separated(';')}`,
  'a title of one word': `Sales\n${CLEAN}`,
  'a title': `Sales 2024\n${CLEAN}`,
  'a title with a comma and an empty row': `Sales, by day\n\n${CLEAN}`,
  'notes after a hash sign': `# id, name, price, day\n# by day\n\n${CLEAN}`,
  'a title padded by a spreadsheet': `Sales 2024;;;\n;;;\n${separated(';')}`,
};

const CODE_PAGES = {
  'windows-1252': 'Café “crème” à 5 €',
  'windows-1250': 'Łódź i Kraków',
  'iso-8859-2': 'Śląsk i Gdańsk',
  'windows-1251': 'Москва и Тверь, моя родина',
  'windows-1253': 'Αθήνα και Θεσσαλονίκη',
  shift_jis: '東京の表示ソフト',
  gbk: '北京市朝阳区中心医院',
  big5: '臺北市中正區的學校',
  'euc-kr': '서울특별시 강남구에 있는 우리 회사 직원들',
};

type Refusal = [name: string, content: string | Buffer, message: RegExp, option: string, firstValue: unknown];

const REFUSED: Refusal[] = [
  [
    'a code page that two languages fit',
    Buffer.from('a\nS\xe3o\n', 'latin1'),
    /line 2.*encoding=windows-1252 gives "São"/,
    'encoding=windows-1252',
    'São',
  ],
  ['day or month first', 'a\n01/02/2024\n', /day or the month.*dateFormat/, 'dateFormat=d/M/yyyy', '2024-02-01'],
  ['a year of two digits', 'a\n31/01/24\n', /two digits.*dateFormat/, 'dateFormat=d/M/yy', '2024-01-31'],
  ['a comma that may group', 'a,b\n"1,234",x\n', /"1,234".*decimalSeparator/, 'decimalSeparator=,', 1.234],
  ['a point that may group', 'a;b\n1.234;x\n', /"1.234".*decimalSeparator/, 'decimalSeparator=,', 1234],
  ['a point beside decimal commas', 'a;b\n1.459;1,2\n', /"1.459".*decimalSeparator/, 'decimalSeparator=.', 1.459],
  ['a comma beside decimal points', 'a,b\n"1,459",1.2\n', /"1,459".*decimalSeparator/, 'decimalSeparator=.', 1459],
  ['a price beside lists', 'a,b\n1.459,"1,2"\n1.789,"3,4"', /decimalSeparator/, 'decimalSeparator=.', 1.459],
  ['lists of two numbers', 'a,b\n"1,2",1\n"3,10",2\n', /or a list.*decimalSeparator/, 'decimalSeparator=.', '1,2'],
  ...['address', 'Address 2024', 'created at'].map((name): Refusal => [
    `the name ${name} above rows with commas`,
    `${name}\nHigh St,Leeds,UK\nVia Roma,Rome,IT\n`,
    /may be a title.*skipLines=1/,
    'skipLines=0&sep=;',
    'High St,Leeds,UK',
  ]),
  [
    'a table above a wider one',
    'a,b\n1,2\n\nx,y,z\n3,4,5\n',
    /may be a title.*skipLines=3/,
    'skipLines=0&mode=DROPMALFORMED',
    '1',
  ],
  [
    'Central European letters',
    Buffer.from('a\nIli\xe6\nJos\xe9\n', 'latin1'),
    /1250 gives "Ilić"/,
    'encoding=latin1',
    'Iliæ',
  ],
  ['two separators that fit', 'a,b;c\nx,y;z\n', /separator is uncertain.*sep/, 'sep=;', 'x,y'],
  ['a first line that may be a title', 'name\nx,y\nz,w\n', /may be a title.*skipLines=1/, 'skipLines=0&sep=;', 'x,y'],
  ['a header in two rows', 'x,,y,\na,b,c,d\n1,2,3,4\n', /may be a title.*skipLines=1/, 'skipLines=0', 'a'],
  ['notes as wide as the table', 'Shop,Oslo\n\na,b\n1,2\n', /may be a title.*skipLines=2/, 'skipLines=0', 'a'],
  ['a header with one name of two', 'a,\nx,y\n1,2\n', /may be a title.*skipLines=1/, 'skipLines=0', 'x'],
  ['a short row', 'a,b\n1\n', /data\.csv, line 2.*column 2 is missing.*PERMISSIVE/, 'mode=PERMISSIVE', 1],
  ['a long row', 'a,b\n1,2\n1,2,3\n', /line 3.*column 3 is one too many/, 'mode=PERMISSIVE', 1],
  ['a quote that is never closed', 'a,b\n"x,2\n', /line 2.*column 1.*never closed/, 'quote=', '"x'],
];

const JSON_ROWS = table('a:bigint,b:string,c:struct<d:array<double>>', [
  [9007199254740993n, 'é', null],
  [2n, null, { d: [1.5] }],
]);
const RECORDS = ['{"a":9007199254740993,"b":"é"}', '{"c":{"d":[1.5]},"a":2}'];
const pretty = (record) => record.replaceAll(',"', ',\n  "').replace('{', '{\n  ');
const JSON_FORMS = {
  lines: RECORDS.join('\n'),
  'lines with CRLF, a mark and empty lines': `\ufeff${RECORDS.join('\r\n\r\n')}\r\n`,
  'one array on one line': `[${RECORDS}]`,
  'a pretty array': `[\n${RECORDS.map(pretty).join(',\n')}\n]\n`,
  'a pretty array in UTF-16': utf16(`\ufeff[\n${RECORDS.map(pretty).join(',\n')}\n]`),
};

/** Files as people save them, through `csv:` and `json:` URLs. What Spark cannot read, its engine must refuse. */
export function savedForms(spark) {
  const { file, folder } = scratch();
  const csv = (content, options = '', name?) =>
    spark.read.byUrl(`csv:${file(content, name)}?header=true&inferSchema=true&${options}`);
  const json = (content, options = '') => spark.read.byUrl(`json:${file(content, 'data.json')}?${options}`);
  async function expectOnEmbedded(frame, expected, cause) {
    if (spark.engine === 'embedded') expect(await contents(frame)).toEqual(expected);
    else
      await expect(frame.collect()).rejects.toMatchObject({
        code: 'UNSUPPORTED_FEATURE',
        message: expect.stringMatching(cause),
      });
  }

  describe('CSV', () => {
    test.each(Object.entries(SAME_ON_BOTH))('%s', async (_, content) =>
      expect(await contents(csv(content))).toEqual(ROWS),
    );

    test.each(Object.entries(ABOVE_THE_TABLE))('%s', (_, content) => expectOnEmbedded(csv(content), ROWS, /title/));

    test.each(Object.entries(CODE_PAGES))('%s with a line break in a value', async (encoding, text) => {
      const frame = csv(encoded(`id,text\r\n1,"${text}\n${text}"\r\n`, encoding));
      await expectOnEmbedded(frame, table('id:int,text:string', [[1, `${text}\n${text}`]]), encoding);
    });

    test.each(REFUSED)('%s names the option that settles it', async (_, content, message, option, first) => {
      await expect(csv(content).collect()).rejects.toMatchObject({
        code: 'MALFORMED_DATA',
        message: expect.stringMatching(message),
      });
      expect((await csv(content, option).first({ rows: 'arrays' }))[0]).toEqual(first);
    });

    test('gzip', async () => expect(await contents(csv(gzipSync(separated(';')), '', 'data.csv.gz'))).toEqual(ROWS));

    test.each([
      [
        'id,tags\n1,a;b\n2,c;d\n',
        'data.csv',
        'id:int,tags:string',
        [
          [1, 'a;b'],
          [2, 'c;d'],
        ],
      ],
      ['text\na;b\n""\n', 'data.csv', 'text:string', [['a;b'], [null]]],
      ['a,b\tc\nx,y,z\tw\n', 'data.tsv', 'a,b:string,c:string', [['x,y,z', 'w']]],
      ['"a\nb",c\r\n1,"x\r\ny"\r\n', 'data.csv', 'a\nb:int,c:string', [[1, 'x\ny']]],
    ])('%j in %s is split at the right signs', async (content, name, columns, rows) => {
      expect(await contents(csv(content, '', name))).toEqual(table(columns, rows));
    });

    test('two kinds of line end, with a line break in a value', () =>
      expectOnEmbedded(csv(CLEAN.replace('\n1,', '\r\n1,')), ROWS, /mixed line endings/));

    test('backslashes are text in a file that doubles its quotes', async () => {
      const { rows } = await contents(csv('a,b\n"C:\\dir\\",x\\y\n"\\\\host ""a""",\\\n'));
      expect(rows).toEqual([
        ['C:\\dir\\', 'x\\y'],
        ['\\\\host "a"', '\\'],
      ]);
    });

    test("repeated and empty names become Spark's", async () => {
      expect(await contents(csv('a,A,,b\n1,2,3,4\n'))).toEqual(table('a0:int,A1:int,_c2:int,b:int', [[1, 2, 3, 4]]));
    });

    test('a late value in a last column without a name is not dropped', async () => {
      await expect(csv(`a,\n${'1,\n'.repeat(300)}2,x\n`).collect()).rejects.toThrow(
        /line 302: column 2 has a value but no name/,
      );
    });

    test("the infinities and NaN of Python's writers", async () => {
      expect(await contents(csv('a,b,c\ninf,-inf,nan\n'))).toEqual(
        table('a:double,b:double,c:double', [[Infinity, -Infinity, NaN]]),
      );
    });

    test('a row of quoted empty values is a row of nulls', async () => {
      expect((await contents(csv('a,b\n1,x\n"",\n'))).rows).toEqual([
        [1, 'x'],
        [null, null],
      ]);
    });

    test('a header alone, and an empty file', async () => {
      expect(await contents(csv('a,b\n'))).toEqual(table('a:string,b:string', []));
      expect(await contents(csv(''))).toEqual(table('', []));
    });

    test('inference changes no value', async () => {
      const frame = csv(
        'zip,id,huge,mixed,ip,list\n007,9007199254740993,98765432109876543210,9007199254740993,100.200.100.200,"1,2"\n12,1,1,0.5,10.100.100.100,"3,4,5"\n',
      );
      expect(await contents(frame)).toEqual(
        table('zip:string,id:bigint,huge:decimal(20,0),mixed:string,ip:string,list:string', [
          ['007', 9007199254740993n, '98765432109876543210', '9007199254740993', '100.200.100.200', '1,2'],
          ['12', 1n, '1', '0.5', '10.100.100.100', '3,4,5'],
        ]),
      );
    });

    test('telephone numbers, and ids that look like floats, stay text', async () => {
      const row = ['+4722334455', '12e345', '1234567890123456789.5'];
      expect(await contents(csv(`phone,id,long,plus\n${row},+15\n`))).toEqual(
        table('phone:string,id:string,long:string,plus:int', [[...row, 15]]),
      );
    });

    test.each(['912 345 678', '912.345.678', '1.000000000000000001', '1e-400', '2024-01-31 10:00:00.123456789'])(
      '%s stays text',
      async (text) =>
        expect(await contents(csv(`a,b\n${text},x\n`))).toEqual(table('a:string,b:string', [[text, 'x']])),
    );

    test.each(['a,b\n"1,200",1234.5\n3,0.5\n', 'a;b\n1.200;1.234,5\n3;0,5\n'])(
      'whole numbers in groups: %j',
      async (content) => {
        expect((await contents(csv(content))).rows).toEqual([
          [1200, 1234.5],
          [3, 0.5],
        ]);
      },
    );

    test('a declared text column says nothing about the numbers beside it', async () => {
      const frame = csv('pumps,price\n"1,2",1.459\n', 'schema=pumps string, price double');
      expect((await contents(frame)).rows).toEqual([['1,2', 1.459]]);
    });

    test('a malformed row is dropped or kept, whichever columns the query uses', async () => {
      const content = 'a;b\n1;1,5\nx;2,5\n3\n4;y\n';
      const options = 'decimalSeparator=,&schema=a int, b double';
      expect(await csv(content, `mode=DROPMALFORMED&${options}`).count()).toBe(1);
      const kept = csv(content, `mode=PERMISSIVE&${options}, _corrupt_record string`);
      expect(await contents(kept.select('_corrupt_record'))).toEqual(
        table('_corrupt_record:string', [[null], ['x;2,5'], ['3'], ['4;y']]),
      );
    });

    test('another column confirms a decimal comma, or the order of day and month', async () => {
      expect(await contents(csv('a;b;from;to\n1,234;0,5;01/02/2024;13/02/2024 9:30\n'))).toEqual(
        table('a:double,b:double,from:date,to:timestamp', [
          [1.234, 0.5, '2024-02-01', new Date('2024-02-13T09:30:00Z')],
        ]),
      );
    });

    test('a type that changes after a million rows', async () => {
      const frame = csv(`a,b,c\n${'1,2,\n'.repeat(1_000_000)}1.5,x,true\n`);
      expect(await contents(frame.filter('a > 1'))).toEqual(table('a:double,b:string,c:boolean', [[1.5, 'x', true]]));
    });

    test('files of a folder are matched by the names of their columns', async () => {
      const path = folder({ 'p=1/a.csv': 'a,b\n1,x\n', 'p=2/b [1].csv': 'b;a\ny;2\n' });
      const frame = spark.read.byUrl(`csv:${path}?header=true&inferSchema=true`);
      expect(await contents(frame)).toEqual(
        table('a:int,b:string,p:int', [
          [1, 'x', 1],
          [2, 'y', 2],
        ]),
      );
    });

    test('a file says nothing about the numbers and dates of one with another separator', async () => {
      const read = (first, second, options = 'inferSchema=true') =>
        contents(spark.read.byUrl(`csv:${folder({ 'a.csv': first, 'b.csv': second })}?header=true&${options}`));
      const [point, comma] = ['id,p\n1,1.250\n', 'id;p\n2;3,5\n'];
      const asText = table('id:int,p:string', [
        [1, '1.250'],
        [2, '3,5'],
      ]);
      expect(await read(point, comma)).toEqual(asText);
      await expect(read(point, comma, 'schema=id int, p double')).rejects.toMatchObject({ code: 'MALFORMED_DATA' });
      await expect(read(`id,p\n${'1,2.5\n'.repeat(50_000)}`, 'id;p\n2;1.250\n')).rejects.toThrow(/decimalSeparator/);
      await expect(read('id,d\n1,01/02/2024\n', 'id;d\n2;13/02/2024\n')).rejects.toThrow(/dateFormat/);
      expect((await read(comma, 'id,p\n1,7\n')).rows.map(([, p]) => p)).toEqual([7, 3.5]);
    });

    test.each([
      ['swapped columns', 'b,a\n3,4\n', 'x int, y int'],
      ['no header', '3,4\n5,6\n', 'a int, b int'],
    ])('a schema does not hide a file with %s', async (_, second, schema) => {
      const url = `csv:${folder({ 'a.csv': 'a,b\n1,2\n', 'b.csv': second })}?header=true&schema=${schema}`;
      await expect(spark.read.byUrl(url).collect()).rejects.toThrow(/b\.csv starts with.*enforceSchema=true/);
      expect(await spark.read.byUrl(`${url}&enforceSchema=true`).collect()).toHaveLength(2);
    });

    test('the euro of ISO 8859-15 is not read as another sign', async () => {
      await expect(csv(Buffer.from('a,b\n5 \xa4,x\n', 'latin1')).collect()).rejects.toThrow(/iso-8859-15/);
    });

    test('files with other columns need a schema', async () => {
      const url = `csv:${folder({ 'a.csv': 'a,b\n1,x\n', 'b.csv': 'c,a\n"0,5",2\n' })}?header=true`;
      await expect(spark.read.byUrl(url).collect()).rejects.toThrow(/b\.csv has the columns.*schema/);
      expect(await contents(spark.read.byUrl(url, { schema: 'a int, b string, c decimal(2,1)' }))).toEqual(
        table('a:int,b:string,c:decimal(2,1)', [
          [1, 'x', null],
          [2, null, '0.5'],
        ]),
      );
    });

    test('a value that does not fit its type is an error, or null if permissive', async () => {
      const content = 'a,b\n1,2\n"x\ny",zz\n';
      const place =
        spark.engine === 'embedded'
          ? /data\.csv, line 3, column 2: "zz" in column "b" is not a valid int/
          : /data\.csv/;
      await expect(csv(content, 'schema=a string, b int').collect()).rejects.toThrow(place);
      expect((await contents(csv(content, 'schema=a string, b int&mode=PERMISSIVE'))).rows).toEqual([
        ['1', 2],
        ['x\ny', null],
      ]);
    });

    test('limits', async () => {
      await expect(csv(`${','.repeat(20_480)}a\n`).collect()).rejects.toThrow(/20481 columns.*maxColumns/);
      await expect(csv(`a,b\n1,"${'x'.repeat(17 << 20)}`).collect()).rejects.toThrow(/line 2.*longer than the limit/);
      expect(
        (
          await csv(`a,b\n1,${'x'.repeat(3 << 20)}\n`)
            .selectExpr('length(b) AS n')
            .first()
        ).n,
      ).toBe(3 << 20);
    });

    test('a workbook or a cut gzip file is not read as text', async () => {
      await expect(csv(Buffer.from('PK\x03\x04\x14\0\0\0')).collect()).rejects.toThrow(/Excel workbook/);
      await expect(csv(Buffer.from('Obj\x01\x04\x14avro.codec\xe9', 'latin1')).collect()).rejects.toThrow(
        /an Avro file/,
      );
      await expect(csv(gzipSync(CLEAN).subarray(0, 40), '', 'data.csv.gz').collect()).rejects.toThrow(/not whole gzip/);
    });
  });

  describe('JSON', () => {
    test.each(Object.entries(JSON_FORMS))('%s', async (_, content) =>
      expect(await contents(json(content))).toEqual(JSON_ROWS),
    );

    test('pretty records after each other', () =>
      expectOnEmbedded(json(RECORDS.map(pretty).join('\n')), JSON_ROWS, /several records/));

    test('one pretty record', async () => {
      expect(await contents(json(pretty(RECORDS[0])))).toEqual(table('a:bigint,b:string', [[9007199254740993n, 'é']]));
    });

    test('one long document with a member on each line', async () => {
      const members = Array.from({ length: 30 }, (_, index) => `"k${index}": "${'x'.repeat(10_000)}"`);
      expect(
        await json(`{\n${members.join(',\n')}\n}`)
          .selectExpr('length(k29) AS n')
          .collect(),
      ).toEqual([{ n: 10_000 }]);
    });

    test('numbers that a double would round are text', async () => {
      const frame = json(
        '{"a":9007199254740993,"b":[1.000000000000000001],"c":0.1}\n{"a":0.5,"c":0.30000000000000004}',
      );
      expect(await contents(frame)).toEqual(
        table('a:string,b:array<string>,c:double', [
          ['9007199254740993', ['1.000000000000000001'], 0.1],
          ['0.5', null, 0.30000000000000004],
        ]),
      );
    });

    test('an empty key is kept', async () => {
      expect((await contents(json('{"":1,"counts":{"":2,"a":3}}\n{"":4}'))).rows).toEqual([
        [1n, { '': 2n, a: 3n }],
        [4n, null],
      ]);
    });

    test('a second record on a line, or after the array, is never dropped', async () => {
      for (const content of ['{"a":1}\n{"a":2}{"a":3}\n', '[\n{"a":1}\n]\n[{"a":2}]\n'])
        await expect(json(content).collect()).rejects.toMatchObject({ code: 'MALFORMED_DATA' });
    });

    test('a broken record is an error', async () => {
      const place = spark.engine === 'embedded' ? /data\.json, line 2: .*column 6/ : /MALFORMED|FAILED_READ/;
      await expect(json('{"a":1}\n{"a":}\n{"a":3}').collect()).rejects.toThrow(place);
      await expect(json('[{"a":1},\n{"a":2}').collect()).rejects.toThrow(/ends inside|MALFORMED|FAILED_READ/);
    });
  });
}
