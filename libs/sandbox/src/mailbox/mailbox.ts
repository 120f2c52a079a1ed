import { Injectable } from '@nestjs/common';
import type { MailTransport, Message } from '@standing/notifications';
import { Clock, type List, listOf, query, queryOne } from '@standing/platform';
import { DataSource } from 'typeorm';

export interface Received extends Omit<Message, 'from' | 'replyTo'> {
  id: number;
  at: Date;
  from: string;
}

export interface MailFilter {
  to?: string;
  kind?: string;
  limit: number;
  offset: number;
}

/** Stands for every customer's inbox. */
@Injectable()
export class Mailbox implements MailTransport {
  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
  ) {}

  async send({ to, from, kind, messageId, subject, text, html }: Message): Promise<void> {
    await this.dataSource.query(
      `INSERT INTO sandbox_mail (at, "to", "from", kind, message_id, subject, text, html)
       VALUES ($1, $2, $3, $4, $5, $6, $7, $8)`,
      [this.clock.date(), to, `${from.name} <${from.address}>`, kind, messageId, subject, text, html],
    );
  }

  /** Newest first. */
  async list({ to, kind, limit, offset }: MailFilter): Promise<List<Received>> {
    const matching = `FROM sandbox_mail WHERE ($1 = '' OR lower("to") = lower($1)) AND ($2 = '' OR kind = $2)`;
    const given = [to ?? '', kind ?? ''];
    const { total } = await queryOne<{ total: number }>(
      this.dataSource,
      `SELECT count(*) AS total ${matching}`,
      given,
    );
    const page = `SELECT * ${matching} ORDER BY id DESC LIMIT $3 OFFSET $4`;
    return listOf(await query<Received>(this.dataSource, page, [...given, limit, offset]), total);
  }

  async find(id: number): Promise<Received | undefined> {
    return (await query<Received>(this.dataSource, 'SELECT * FROM sandbox_mail WHERE id = $1', [id]))[0];
  }
}
