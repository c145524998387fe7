import type {
  EndpointPath,
  MethodOf,
  PartOf,
  RemainingStatus,
  UndeclaredStatus,
} from './lookups.js';

/** A server has parsed each kind of parameter, even if none of that kind was sent. */
type Received<Request> = Required<Omit<Request, 'body'>> & Pick<Request, keyof Request & 'body'>;

type Statuses<Key, Declared> = Key extends number
  ? Key
  : Key extends `${infer Hundred extends number}XX`
    ? UndeclaredStatus<Hundred, Declared>
    : RemainingStatus<2 | 3 | 4 | 5, Declared>;

type WithBody<Content> = Content extends object
  ? { body: Content[keyof Content] }
  : { body?: undefined };

type WithHeaders<ByStatus, Key> = [ByStatus] extends [
  { [Status in Key & PropertyKey]: infer Headers },
]
  ? [ByStatus] extends [never]
    ? { headers?: undefined }
    : Partial<Headers> extends Headers
      ? { headers?: Headers }
      : { headers: Headers }
  : { headers?: undefined };

type Answers<
  Responses,
  Headers,
  Key extends keyof Responses = keyof Responses,
> = Key extends unknown
  ? { status: Statuses<Key, keyof Responses> } & WithBody<Responses[Key]> &
      WithHeaders<Headers, Key>
  : never;

/** One of the statuses that an operation declares, with its body and headers. */
export type AnswerOf<Path, Method> = [keyof PartOf<Path, Method, 'responses'>] extends [never]
  ? { status: number; body?: unknown; headers?: undefined }
  : Answers<PartOf<Path, Method, 'responses'>, PartOf<Path, Method, 'responseHeaders'>>;

/** The function that serves one operation. */
export type Handler<Path extends EndpointPath, Method extends MethodOf<Path>, Context = void> = (
  request: Received<PartOf<Path, Method, 'request'>>,
  context: Context,
) => AnswerOf<Path, Method> | Promise<AnswerOf<Path, Method>>;
