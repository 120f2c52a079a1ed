import { Injectable } from '@nestjs/common';
import type { ProductPort } from '@standing/sdk';

/** The product behind the guard, once one has attached itself: in process, or over signed HTTP. */
@Injectable()
export class Product {
  port: ProductPort | null = null;

  /** Call it in `onModuleInit`. */
  attach(port: ProductPort): void {
    if (this.port) throw new Error('A product is attached already');
    this.port = port;
  }
}
