import { Injectable, type OnApplicationBootstrap, type OnModuleInit } from '@nestjs/common';
import { commaList, Config, readEnv, SECOND, Settings, webUrl } from '@standing/platform';
import { z } from 'zod';
import { Product } from './product';
import { RemoteProduct } from './remote-product';

const section = z
  .strictObject({
    url: webUrl.refine(
      (url) => !/^\w+:\/\/[^/]*@/.test(url),
      'must hold no user or password: calls are signed instead',
    ),
    timeoutSeconds: z.int().min(1).max(240).default(30),
  })
  .optional();

const SECRET = /^whsec_([A-Za-z\d+/]{4}){8,}([A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$/;
const SECRET_FORM = 'whsec_ and then the output of `openssl rand -base64 32`';

const secrets = z
  .string({ error: `is required to sign calls to productPort.url: set it to ${SECRET_FORM}` })
  .pipe(commaList)
  .pipe(z.array(z.string().regex(SECRET, `must be ${SECRET_FORM}`)));

/** Attaches the product that the config's `productPort` names. */
@Injectable()
export class RemoteProductSetup implements OnModuleInit, OnApplicationBootstrap {
  constructor(
    private readonly settings: Settings,
    private readonly config: Config,
    private readonly product: Product,
  ) {}

  onModuleInit(): void {
    const port = this.config.section('productPort', section);
    if (!port) return;
    const { STANDING_PRODUCT_SECRET } = readEnv(this.settings.env, { STANDING_PRODUCT_SECRET: secrets });
    this.product.attach(new RemoteProduct(port.url, STANDING_PRODUCT_SECRET, port.timeoutSeconds * SECOND));
  }

  /** By now a product in this process has attached itself too. */
  onApplicationBootstrap(): void {
    if (this.product.port || this.config.policy.deleteAfterDays === null) return;
    throw this.config.error(
      ['policy'],
      'deletes accounts, but there is no product to erase their data. Set productPort.url, or policy.deleteAfterDays: null',
    );
  }
}
