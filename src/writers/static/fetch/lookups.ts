import type { Endpoints, PathsByConstant } from './Endpoints.stub.js';
import type { PreferredBody } from './media.js';

/** Every path, as the document writes it. */
export type EndpointPath = keyof Endpoints;

/** A path of the document, or the value of a constant. */
type Template = EndpointPath | keyof PathsByConstant;

/** The document's path for a constant. Any other text stays as it is. */
export type InDocument<Text> = Text extends keyof PathsByConstant ? PathsByConstant[Text] : Text;

/** The methods of a path. */
export type MethodOf<Path extends Template> = Path extends keyof PathsByConstant
  ? MethodsOf<PathsByConstant[Path]> & string
  : keyof Endpoints[Path & EndpointPath] & string;

// These look a path up by inference. `Endpoints[Path]` would have the compiler work through every path first.

type ItemAt<Path> = Path extends string
  ? Endpoints extends { [Key in Path]: infer Item }
    ? Item
    : never
  : never;

type OperationIn<Item, Method> = Item extends unknown ? Item[Method & keyof Item] : never;

type MethodsIn<Item> = Item extends unknown ? keyof Item & string : never;

export type MethodsOf<Path> = MethodsIn<ItemAt<Path>>;

export type OperationAt<Path, Method> = OperationIn<ItemAt<Path>, Method>;

type Having<Items, Method> = {
  [Path in keyof Items]: [Method & keyof Items[Path]] extends [never] ? never : Path;
}[keyof Items];

export type PathsWith<Method> = [Method, Endpoints] extends [unknown, infer Items]
  ? Having<Items, Method>
  : never;

type MemberOf<Operation, Part extends string> = Operation extends { [Key in Part]: infer Found }
  ? Found
  : never;

/** One member of an operation in `Endpoints`. */
export type PartOf<Path, Method, Part extends string> = MemberOf<OperationAt<Path, Method>, Part>;

/** These statuses never have a body, whatever the document says. */
export type AsReceived<Responses> = {
  [Status in keyof Responses]: Status extends 204 | 205 | 304 ? void : Responses[Status];
};

/** What an operation takes: `pathParams`, `queryParams`, `headers`, `cookies` and `body`. */
export type RequestOf<Path extends Template, Method extends MethodOf<Path>> = PartOf<
  InDocument<Path>,
  Method,
  'request'
>;

/** The body of the response with a declared status, or of any success if none is given. */
export type ResponseOf<
  Path extends Template,
  Method extends MethodOf<Path>,
  Status extends keyof PartOf<InDocument<Path>, Method, 'responses'> = never,
> = BodyAt<PartOf<InDocument<Path>, Method, 'responses'>, Status>;

type BodyAt<Responses, Status> = PreferredBody<
  [Status] extends [never] ? SuccessOf<Responses> : Responses[Status & keyof Responses]
>;

/** The content of the declared successes, else of `default`. */
export type SuccessOf<Responses> = Responses extends unknown
  ? [keyof Responses & (StatusesIn<2> | '2XX')] extends [never]
    ? Responses extends { default: infer Content }
      ? Content
      : { '*/*': unknown }
    : Responses[keyof Responses & (StatusesIn<2> | '2XX')]
  : never;

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

type ToNumber<Text> = Text extends `${infer Value extends number}` ? Value : never;

/** The hundred statuses that begin with a digit. */
export type StatusesIn<Hundred extends number> = ToNumber<`${Hundred}${Digit}${Digit}`>;

/** Those of a hundred statuses that are not declared one by one. */
export type UndeclaredStatus<Hundred extends number, Declared> = Exclude<
  StatusesIn<Hundred>,
  Extract<Declared, StatusesIn<Hundred>>
>;

/** The hundreds that are declared as a range, such as 4 for `4XX`. */
export type RangesIn<Declared> = Declared extends `${infer Hundred extends number}XX`
  ? Hundred
  : never;

/** The statuses of some hundreds that only `default` stands for. */
export type RemainingStatus<Hundred extends number, Declared> =
  Hundred extends RangesIn<Declared> ? never : UndeclaredStatus<Hundred, Declared>;
