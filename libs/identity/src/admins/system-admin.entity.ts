import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

export const ADMIN_ROLES = ['admin', 'viewer'] as const;
export type AdminRole = (typeof ADMIN_ROLES)[number];

@Entity('system_admins')
export class SystemAdmin {
  @PrimaryGeneratedColumn() number!: number;
  /** In lower case. */
  @Column('text') email!: string;
  @Column('text') role!: AdminRole;
  /** Null for an address that counts as staff but cannot sign in yet. */
  @Column('text', { nullable: true }) passwordHash!: string | null;
  /** Sealed. */
  @Column('bytea', { nullable: true }) totpSecret!: Buffer | null;
  /** The time step of the last code that was accepted, so that none works twice. */
  @Column('integer') totpStep!: number;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz', { nullable: true }) lastSignInAt!: Date | null;
  /** The row stays, so that the environment cannot bring a removed admin back. */
  @Column('timestamptz', { nullable: true }) removedAt!: Date | null;
}
