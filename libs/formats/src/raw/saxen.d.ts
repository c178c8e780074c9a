// The part of the package that is used. It ships no types.
declare module 'saxen' {
  export class Parser {
    on(event: 'openTag' | 'closeTag' | 'text', listener: (text: string) => void): this;
    on(event: 'error', listener: (error: Error) => void): this;
    parse(xml: string): void;
  }
}
