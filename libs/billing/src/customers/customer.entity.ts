import { Column, Entity, PrimaryColumn } from 'typeorm';

/** An account's one customer at a provider. The row is written before the provider is asked to make it. */
@Entity('customers')
export class Customer {
  @PrimaryColumn('bigint') accountNumber!: number;
  @PrimaryColumn('text') provider!: string;
  /** The provider's. Null until it has answered. */
  @Column('text', { nullable: true }) id!: string | null;
  @Column('uuid') reference!: string;
  @Column('uuid') idempotencyKey!: string;
}
