import { Injectable } from '@nestjs/common';

@Injectable()
export class SampleData {
  async seed(): Promise<void> {}
}
