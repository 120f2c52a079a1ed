import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

/** People are the product's business: Standing knows only their account. */
@Entity('example_users')
export class User {
  @PrimaryGeneratedColumn() id!: number;
  @Column('text') accountId!: string;
  @Column('text') email!: string;
  @Column('text') passwordHash!: string;
}
