export * from './enforce';
export * from './explain';
export * from './product-port';
export * from './rules';
export * from './standing';
