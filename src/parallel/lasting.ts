// A job's description is part of many messages, and may hold a user's whole grid. It goes to a thread only once. The
// thread then meets the same object each time, so it can tell that what it worked out for that job still holds.

/** A thread holds this many objects, and forgets the oldest first. */
const MAX_HELD = 8;
/** How far into a message lasting objects are looked for. */
const MAX_DEPTH = 3;

interface Reference {
  readonly lastingId: number;
  /** Absent if the thread holds it already. */
  readonly value?: object;
}

const ids = new WeakMap<object, number>();
let nextId = 0;

/** Marks plain data that will never change. */
export function lasting<Value extends object>(value: Value): Value {
  ids.set(value, nextId++);
  return value;
}

/** A message with some of its plain objects replaced. It is copied only as far as it changes. */
function replaced(message: unknown, replace: (value: object) => object | undefined, depth = 0): unknown {
  if (!message || Object.getPrototypeOf(message) !== Object.prototype) return message;
  const replacement = replace(message);
  if (replacement || depth === MAX_DEPTH) return replacement ?? message;
  let result = message;
  for (const [key, value] of Object.entries(message)) {
    const part = replaced(value, replace, depth + 1);
    if (!Object.is(part, value)) result = { ...result, [key]: part };
  }
  return result;
}

/** What one thread holds. Each end of its port has one, and they agree because they see the same messages in order. */
export class HeldObjects {
  private readonly held = new Map<number, object>();

  private hold(id: number, value: object): object {
    this.held.set(id, value);
    if (this.held.size > MAX_HELD) this.held.delete(this.held.keys().next().value!);
    return value;
  }

  pack<Message>(message: Message): Message {
    const refer = (value: object): Reference | undefined => {
      const lastingId = ids.get(value);
      if (lastingId === undefined) return undefined;
      return this.held.has(lastingId) ? { lastingId } : { lastingId, value: this.hold(lastingId, value) };
    };
    return replaced(message, refer) as Message;
  }

  unpack<Message>(message: Message): Message {
    const restore = ({ lastingId, value }: Partial<Reference>): object | undefined => {
      if (lastingId === undefined) return undefined;
      return value ? this.hold(lastingId, value) : this.held.get(lastingId);
    };
    return replaced(message, restore) as Message;
  }
}
