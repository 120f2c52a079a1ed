import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('exports')
export class Export {
  @PrimaryColumn('uuid') id!: string;
  @Column('bigint') accountNumber!: number;
  @Column('text') status!: 'pending' | 'ready' | 'failed';
  @Column('timestamptz') requestedAt!: Date;
  @Column('timestamptz', { nullable: true }) expiresAt!: Date | null;
  /** Gzipped JSON. It lives in the database so that any node can serve it. */
  @Column('bytea', { nullable: true, select: false }) content!: Buffer | null;
}
