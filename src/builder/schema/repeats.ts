import { remember } from '../../common/collections.js';
import type { JsonObject } from '../../common/json.js';
import type { Reporter } from '../../document/reporter.js';
import { walk } from '../../model/type-tree.js';
import type { Property, TypeNode } from '../../model/types.js';
import type { Registry } from './registry.js';

/** A property is compared with this many earlier ones of its name, the last used first. */
const MOST_CANDIDATES = 12;

interface Reading {
  node: JsonObject;
  isRequired: boolean;
  property: Property;
}

/** Whether composing, and the request and response forms, leave a property as it is. */
const isFinal = ({ role, readOnly, writeOnly, isAssumed }: Property): boolean =>
  !role && !readOnly && !writeOnly && !isAssumed;

/**
 * Large documents write the same property out many times. One that means the same wherever it stands is read once,
 * and is one object in the model, so that it is also printed once.
 */
export class Repeats {
  readonly properties = new Set<Property>();
  /** Their types, which hold no reference and which no later step changes, each with the number of properties in it. */
  readonly finalTypes = new Map<TypeNode, number>();
  private readonly byName = new Map<string, Reading[]>();

  constructor(
    private readonly registry: Registry,
    private readonly reporter: Reporter,
  ) {}

  /** What an earlier twin of this property gave, or else what `read` gives. */
  once(name: string, node: JsonObject, isRequired: boolean, read: () => Property): Property {
    const readings = remember(this.byName, name, (): Reading[] => []);
    const known = this.recall(readings, node, isRequired);
    if (known) return known;
    const reports = this.reporter.count;
    const property = read();
    // Each place gets its own warning.
    if (this.reporter.count === reports && readings.unshift({ node, isRequired, property }) > MOST_CANDIDATES)
      readings.pop();
    return property;
  }

  private recall(readings: Reading[], node: JsonObject, isRequired: boolean): Property | undefined {
    for (let index = 0; index < readings.length; index++) {
      const reading = readings[index]!;
      if (reading.isRequired !== isRequired || !this.areTwins(reading.node, node)) continue;
      if (!this.properties.has(reading.property) && !this.admit(reading.property)) return undefined;
      if (index > 0) {
        readings[index] = readings[index - 1]!;
        readings[index - 1] = reading;
      }
      return reading.property;
    }
    return undefined;
  }

  private admit(property: Property): boolean {
    let size = 0;
    let isAdmitted = true;
    walk(property.type, (type) => {
      if (type.kind === 'object') size += type.properties.length;
      // An intersection is warned of later, at the place that it was read from.
      isAdmitted &&= type.kind === 'object' ? type.properties.every(isFinal) : type.kind !== 'intersection';
    });
    if (!isAdmitted) return false;
    this.properties.add(property);
    this.finalTypes.set(property.type, size);
    return true;
  }

  /** Whether two values are equal, in the order of their keys too, and neither refers nor is referred to. */
  private areTwins(a: unknown, b: unknown): boolean {
    if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
    if (Array.isArray(a)) {
      if (!Array.isArray(b) || a.length !== b.length) return false;
      for (let index = 0; index < a.length; index++) if (!this.areTwins(a[index], b[index])) return false;
      return true;
    }
    const keys = Object.keys(a);
    let count = 0;
    for (const key in b) {
      if (key !== keys[count++] || key[0] === '$' || key === 'discriminator') return false;
      const left = (a as JsonObject)[key];
      const right = (b as JsonObject)[key];
      if (typeof right === 'object' ? !this.areTwins(left, right) : left !== right) return false;
    }
    // What has no keys may be a list, or a `Date` in an object that the library was given.
    if (count === 0 && JSON.stringify(a) !== JSON.stringify(b)) return false;
    return count === keys.length && !this.registry.embedsEither(a, b);
  }
}
