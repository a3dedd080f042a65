import { UnsupportedFeatureError } from '@sparkly/core';
import protobuf from 'protobufjs';
import { MESSAGES } from './messages';

/** A message on its way to the server: fields in camelCase, enums by name, 64-bit integers as numbers or text. */
export type Message = { readonly [field: string]: unknown };

export interface WireType {
  /** The name of the one field below that is set. */
  readonly kind?: string;
  readonly decimal: { precision: number; scale: number };
  readonly time: { precision: number };
  readonly yearMonthInterval: WireInterval;
  readonly dayTimeInterval: WireInterval;
  readonly array: { elementType: WireType; containsNull: boolean };
  readonly map: { keyType: WireType; valueType: WireType; valueContainsNull: boolean };
  readonly struct: { fields: { name: string; dataType: WireType; nullable: boolean; metadata?: string }[] };
}

interface WireInterval {
  readonly startField: number;
  readonly endField: number;
}

export interface ExecuteResponse {
  readonly responseId: string;
  readonly schema?: WireType;
  readonly arrowBatch?: { rowCount: number; data: Uint8Array; startOffset?: number };
  readonly sqlCommandResult?: { relation: { localRelation?: { data: Uint8Array } } };
  readonly checkpointCommandResult?: { relation: { relationId: string } };
  readonly executionProgress?: { stages: { numTasks: number; numCompletedTasks: number }[] };
  readonly resultComplete?: object;
}

export interface ServerError {
  readonly errorTypeHierarchy: string[];
  readonly message: string;
  readonly sparkThrowable?: { errorClass?: string; sqlState?: string; messageParameters: Record<string, string> };
}

/** What each call answers. */
export interface Responses {
  ExecutePlan: ExecuteResponse;
  ReattachExecute: ExecuteResponse;
  AnalyzePlan: { schema: { schema: WireType }; explain: { explainString: string }; sparkVersion: { version: string } };
  Config: { pairs: { key: string; value?: string }[]; serverSideSessionId: string };
  AddArtifacts: { artifacts: { isCrcSuccessful: boolean }[] };
  FetchErrorDetails: { errors: ServerError[] };
  Interrupt: object;
  ReleaseExecute: object;
  ReleaseSession: object;
}

export type Method = keyof Responses;

export const RESPONSE_NAMES: Readonly<Record<Method, string>> = {
  ExecutePlan: 'ExecutePlanResponse',
  ReattachExecute: 'ExecutePlanResponse',
  AnalyzePlan: 'AnalyzePlanResponse',
  Config: 'ConfigResponse',
  AddArtifacts: 'AddArtifactsResponse',
  FetchErrorDetails: 'FetchErrorDetailsResponse',
  Interrupt: 'Empty',
  ReleaseExecute: 'Empty',
  ReleaseSession: 'Empty',
};

const { root } = protobuf.parse(MESSAGES);
const READING = { longs: Number, defaults: true, arrays: true, objects: true, oneofs: true };

/** Plans nest far deeper than the library allows by default. Its limit is global, so it is lifted only for a moment. */
function withoutDepthLimit<Result>(work: () => Result): Result {
  const limits = protobuf.util as { recursionLimit?: number };
  const before = limits.recursionLimit;
  limits.recursionLimit = Infinity;
  try {
    return work();
  } catch (cause) {
    if (!/call stack/.test(String(cause))) throw cause;
    throw new UnsupportedFeatureError(
      'This plan has too many steps to send to Spark. Use fewer: for example, replace many withColumn calls with one withColumns.',
      { cause },
    );
  } finally {
    limits.recursionLimit = before;
  }
}

export function encode(name: string, message: Message): Buffer {
  const type = root.lookupType(name);
  const bytes = withoutDepthLimit(() => type.encode(type.fromObject(message)).finish());
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function decode<Result = Message>(name: string, bytes: Uint8Array): Result {
  const type = root.lookupType(name);
  return type.toObject(type.decode(bytes), READING) as Result;
}
