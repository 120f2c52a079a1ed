import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { hash, verify } from '@node-rs/argon2';
import { SignUp } from '@standing/trial-management';
import { DataSource, type Repository } from 'typeorm';
import { User } from './user.entity';

export interface Credentials {
  email: string;
  password: string;
}

@Injectable()
export class Users {
  private readonly users: Repository<User>;

  constructor(
    dataSource: DataSource,
    private readonly signUp: SignUp,
  ) {
    this.users = dataSource.getRepository(User);
  }

  find(email: string): Promise<User | null> {
    return this.users.findOneBy({ email: email.toLowerCase() });
  }

  /** Makes the product's user, and then Standing's account, which mails the link. Safe to repeat; false if the address is taken. */
  async create({
    name,
    plan,
    email,
    password,
  }: Credentials & { name: string; plan: string }): Promise<boolean> {
    const user = {
      accountId: `team-${randomBytes(6).toString('hex')}`,
      email: email.toLowerCase(),
      passwordHash: await hash(password),
    };
    await this.users.createQueryBuilder().insert().values(user).orIgnore().execute();
    const stored = await this.withCredentials({ email, password });
    if (!stored) return false;
    const { account } = await this.signUp.create({ id: stored.accountId, name, email, plan }, 'product');
    return account.state === 'pending_verification';
  }

  async withCredentials({ email, password }: Credentials): Promise<User | null> {
    const user = await this.find(email);
    return user && (await verify(user.passwordHash, password)) ? user : null;
  }
}
