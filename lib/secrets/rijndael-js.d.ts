declare module 'rijndael-js' {
  export default class Rijndael {
    constructor(key: Uint8Array, mode: 'ecb' | 'cbc');
    decrypt(data: Uint8Array, blockBits: number, iv?: Uint8Array): number[];
  }
}
