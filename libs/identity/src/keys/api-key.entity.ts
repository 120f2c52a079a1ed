import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

export const KEY_KINDS = ['api', 'admin'] as const;
export type KeyKind = (typeof KEY_KINDS)[number];

@Entity('api_keys')
export class ApiKey {
  @PrimaryGeneratedColumn() number!: number;
  @Column('text') kind!: KeyKind;
  @Column('text') name!: string;
  @Column('bytea') hash!: Buffer;
  /** The key's last characters, to tell it from the others. */
  @Column('text') hint!: string;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz', { nullable: true }) revokedAt!: Date | null;
}
