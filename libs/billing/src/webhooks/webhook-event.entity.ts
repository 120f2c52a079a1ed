import { Account } from '@standing/accounts';
import { Column, Entity, JoinColumn, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';

/** `ignored`: a type that we have no use for. `unmatched`: about no account of ours. `failed`: out of retries. */
export const EVENT_STATUSES = ['pending', 'applied', 'ignored', 'unmatched', 'failed'] as const;

@Entity('webhook_events')
export class WebhookEvent {
  @PrimaryGeneratedColumn() number!: number;
  @Column('text') provider!: string;
  @Column('text') eventId!: string;
  @Column('text') type!: string;
  @Column('text', { nullable: true }) subject!: string | null;
  @Column('text', { nullable: true }) customerId!: string | null;
  /** The bytes as received. Null once erased. */
  @Column('bytea', { nullable: true, select: false }) payload?: Buffer | null;
  @Column('text') status!: (typeof EVENT_STATUSES)[number];
  @Column('integer') attempts!: number;
  @Column('text', { nullable: true }) lastError!: string | null;
  @Column('bigint', { nullable: true }) accountNumber!: number | null;
  @ManyToOne(() => Account) @JoinColumn({ name: 'account_number' }) account?: Account | null;
  @Column('timestamptz') receivedAt!: Date;
  @Column('timestamptz', { nullable: true }) handledAt!: Date | null;
}
