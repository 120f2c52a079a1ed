import {
  Column,
  Entity,
  JoinColumn,
  ManyToOne,
  OneToMany,
  PrimaryGeneratedColumn,
  type Relation,
} from 'typeorm';

export const STATUSES = ['open', 'planned', 'in_progress', 'shipped'] as const;
export type Status = (typeof STATUSES)[number];

@Entity('example_boards')
export class Board {
  @PrimaryGeneratedColumn() id!: number;
  @Column('text') accountId!: string;
  @Column('text') name!: string;
  @Column('boolean') demo!: boolean;
  @OneToMany(() => Post, (post) => post.board) posts?: Relation<Post>[];
}

@Entity('example_posts')
export class Post {
  @PrimaryGeneratedColumn() id!: number;
  @Column('integer') boardId!: number;
  @Column('text') title!: string;
  @Column('text') body!: string;
  @Column('text') status!: Status;
  @Column('integer') votes!: number;
  @Column('timestamptz') updatedAt!: Date;
  @ManyToOne(() => Board) @JoinColumn({ name: 'board_id' }) board?: Relation<Board>;
  @OneToMany(() => Comment, (comment) => comment.post) comments?: Relation<Comment>[];
}

@Entity('example_comments')
export class Comment {
  @PrimaryGeneratedColumn() id!: number;
  @Column('integer') postId!: number;
  @Column('text') body!: string;
  @Column('timestamptz') createdAt!: Date;
  @ManyToOne(() => Post) @JoinColumn({ name: 'post_id' }) post?: Relation<Post>;
}
