import { Column, Entity, PrimaryColumn } from 'typeorm';

/** An account with one is never deleted, so its reason needs no erasing. */
@Entity('legal_holds')
export class LegalHold {
  @PrimaryColumn('bigint') accountNumber!: number;
  @Column('timestamptz') placedAt!: Date;
  @Column('text') placedBy!: string;
  @Column('text', { nullable: true }) reason!: string | null;
}
