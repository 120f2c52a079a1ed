import { randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const BATCH = 500;

/** A list on disk, which is read back in batches. Its file has no name, so not even a crash leaves customers' data behind. */
export class Spool<Item> {
  length = 0;
  private readonly sizes: number[] = [];
  private last: Item[] = [];

  private constructor(private readonly file: FileHandle) {}

  static async open<Item>(): Promise<Spool<Item>> {
    const path = join(tmpdir(), `standing-import-${randomUUID()}`);
    const file = await open(path, 'ax+', 0o600);
    await unlink(path);
    return new Spool(file);
  }

  async add(item: Item): Promise<void> {
    this.length++;
    if (this.last.push(item) < BATCH) return;
    const bytes = Buffer.from(JSON.stringify(this.last));
    this.last = [];
    this.sizes.push(bytes.length);
    await this.file.appendFile(bytes);
  }

  async *batches(): AsyncGenerator<Item[]> {
    let position = 0;
    for (const size of this.sizes) {
      const { buffer } = await this.file.read(Buffer.alloc(size), 0, size, position);
      position += size;
      yield JSON.parse(buffer.toString()) as Item[];
    }
    if (this.last.length > 0) yield this.last;
  }

  close(): Promise<void> {
    return this.file.close();
  }
}
