import { Injectable, RequestMethod } from '@nestjs/common';
import { DiscoveryService, MetadataScanner, Reflector } from '@nestjs/core';
import { type Audience, AUDIENCES } from '@standing/platform';
import type { RouteRule } from '@standing/sdk';
import { ruleOf } from '@standing/sdk/nest';
import type { RouteOptions } from 'fastify';

export interface ListedRoute extends RouteRule {
  method: string;
  path: string;
  /** `bypassed`: registered on Fastify itself, where no Nest guard runs. */
  guard: 'checked' | 'skipped' | 'bypassed';
  allow: Audience[];
}

/** Every route that the server answers, with how the guard treats it. */
@Injectable()
export class RouteList {
  private readonly registered: { method: string; path: string; skipped: boolean }[] = [];

  constructor(
    private readonly discovery: DiscoveryService,
    private readonly scanner: MetadataScanner,
    private readonly reflector: Reflector,
  ) {}

  add({ method, url }: RouteOptions, skipped: boolean): void {
    for (const one of [method].flat()) this.registered.push({ method: one, path: url, skipped });
  }

  all(): ListedRoute[] {
    const handlers = new Map(this.handlers());
    const find = (method: string, path: string): [object, object] | undefined =>
      handlers.get(`${method} ${path}`) ??
      handlers.get(`ALL ${path}`) ??
      (method === 'HEAD' ? find('GET', path) : undefined);
    return this.registered.map(({ method, path, skipped }) => {
      const [controller, handler] = find(method, normal(path)) ?? [];
      if (!controller || !handler)
        return { method, path, guard: skipped ? 'skipped' : 'bypassed', allow: [] };
      const rule = ruleOf(controller, handler);
      const allow = this.reflector.getAllAndOverride<Audience[] | undefined>(AUDIENCES, [
        handler,
        controller,
      ] as never[]);
      return {
        method,
        path,
        guard: rule.kind === 'no_account' ? 'skipped' : 'checked',
        ...rule,
        allow: allow ?? [],
      };
    });
  }

  private *handlers(): Generator<[string, [controller: object, handler: object]]> {
    for (const { metatype: controller } of this.discovery.getControllers()) {
      if (!controller) continue;
      const prototype = controller.prototype as Record<string, object>;
      for (const handler of this.scanner
        .getAllMethodNames(prototype)
        .flatMap((name) => prototype[name] ?? [])) {
        const method = RequestMethod[Reflect.getMetadata('method', handler) as RequestMethod];
        for (const prefix of pathsOf(controller)) {
          for (const path of pathsOf(handler))
            yield [`${method} ${normal(`${prefix}/${path}`)}`, [controller, handler]];
        }
      }
    }
  }
}

const pathsOf = (target: object): string[] =>
  [(Reflect.getMetadata('path', target) ?? []) as string | string[]].flat();

const normal = (path: string): string => path.split('/').filter(Boolean).join('/');
