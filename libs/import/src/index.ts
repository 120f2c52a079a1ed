export { DATE_ORDERS, type DateOrder } from './file/dates';
export * from './import.module';
export * from './importer';
export * from './print';
export * from './report';
