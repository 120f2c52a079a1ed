import { Account } from '@standing/accounts';
import { Column, Entity, JoinColumn, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';

/** `failed`: out of retries. */
export const DELIVERY_STATUSES = ['pending', 'delivered', 'failed'] as const;

/** One event on its way to one endpoint. */
@Entity('deliveries')
export class Delivery {
  @PrimaryGeneratedColumn() number!: number;
  @Column('text') endpoint!: string;
  /** The `webhook-id`: the same at every endpoint and in every attempt. */
  @Column('text') eventId!: string;
  @Column('text') type!: string;
  @Column('bigint') accountNumber!: number;
  @ManyToOne(() => Account) @JoinColumn({ name: 'account_number' }) account?: Account;
  @Column('integer') version!: number;
  /** The body as it is sent. Null once erased. */
  @Column('text', { nullable: true }) payload!: string | null;
  @Column('text') status!: (typeof DELIVERY_STATUSES)[number];
  @Column('integer') attempts!: number;
  /** Since it was last queued. */
  @Column('integer') failures!: number;
  @Column('integer', { nullable: true }) responseStatus!: number | null;
  @Column('text', { nullable: true }) lastError!: string | null;
  @Column('timestamptz') createdAt!: Date;
  /** When it was written or last replayed. */
  @Column('timestamptz') queuedAt!: Date;
  @Column('timestamptz', { nullable: true }) lastAttemptAt!: Date | null;
  @Column('timestamptz', { nullable: true }) nextAttemptAt!: Date | null;
  /** The account is erased, and this is how the endpoint will hear of it. */
  @Column('boolean') eraseWhenDelivered!: boolean;
}
