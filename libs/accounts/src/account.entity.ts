import type { Facts, Notice, Reason, State } from '@standing/lifecycle';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('accounts')
export class Account {
  /** Ours, and the only thing by which other tables know the account. */
  @PrimaryGeneratedColumn() number!: number;
  /** Outlives erasure, as the tombstone. */
  @Column('bytea') idHash!: Buffer;
  /** The product's own. Null once erased, like the name and the address. */
  @Column('text', { nullable: true }) id!: string | null;
  @Column('text', { nullable: true }) name!: string | null;
  @Column('text', { nullable: true }) email!: string | null;
  @Column('text') timeZone!: string;
  @Column('timestamptz') createdAt!: Date;
  @Column('integer') version!: number;
  @Column('jsonb') facts!: Facts;

  // List columns: the standing when the account writer last saw it. Access never depends on them.
  @Column('text') state!: State;
  @Column('text') reason!: Reason;
  @Column('text') plan!: string;
  @Column('text', { array: true }) notices!: Notice[];
  @Column('timestamptz', { nullable: true }) lapsedAt!: Date | null;
  @Column('timestamptz', { nullable: true }) deletesAt!: Date | null;
  @Column('timestamptz', { nullable: true }) trialEndsAt!: Date | null;
  @Column('boolean') paying!: boolean;
}
