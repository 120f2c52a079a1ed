import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('verification_links')
export class Link {
  @PrimaryColumn('bytea') tokenHash!: Buffer;
  @Column('bigint') accountNumber!: number;
  @Column('timestamptz') expiresAt!: Date;
  @Column('boolean') replaced!: boolean;
}
