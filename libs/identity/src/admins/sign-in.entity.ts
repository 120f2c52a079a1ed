import { Column, Entity, JoinColumn, ManyToOne, PrimaryGeneratedColumn, type Relation } from 'typeorm';
import { SystemAdmin } from './system-admin.entity';

/** One browser that is signed in. Its instants are real time. */
@Entity('sign_ins')
export class SignIn {
  @PrimaryGeneratedColumn() number!: number;
  @Column('integer') adminNumber!: number;
  @ManyToOne(() => SystemAdmin) @JoinColumn({ name: 'admin_number' }) admin!: Relation<SystemAdmin>;
  @Column('bytea') tokenHash!: Buffer;
  @Column('text') ip!: string;
  @Column('text') userAgent!: string;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz') lastSeenAt!: Date;
  @Column('timestamptz') expiresAt!: Date;
}
