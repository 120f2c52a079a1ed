import { Column, Entity, PrimaryColumn } from 'typeorm';

/** The warning for an account's present lapse and address. */
@Entity('deletion_warnings')
export class Warning {
  @PrimaryColumn('bigint') accountNumber!: number;
  /** The standing's `deletesAt` that it is about. */
  @Column('timestamptz') deletesAt!: Date;
  @Column('bigint') mailNumber!: number;
  @Column('timestamptz') queuedAt!: Date;
  /** When the account may go. Null until the mail server has accepted the warning. */
  @Column('timestamptz', { nullable: true }) dueAt!: Date | null;
  /** A SystemAdmin has let this deletion past the limit. */
  @Column('boolean') released!: boolean;
}
