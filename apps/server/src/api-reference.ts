import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';

export const API_REFERENCE_PATHS = /^\/(docs|openapi\.json)(\/|$)/;

export function serveApiReference(app: INestApplication): void {
  const base = new DocumentBuilder()
    .setTitle('Standing')
    .setDescription(
      'What may this customer account do right now, and why? Errors are RFC 9457 problems with a stable `code`.',
    )
    .setVersion('1')
    .addBearerAuth({
      type: 'http',
      scheme: 'bearer',
      bearerFormat: 'An API key, an admin key or a member token',
    })
    .addSecurityRequirements('bearer')
    .build();
  const document = (): OpenAPIObject => SwaggerModule.createDocument(app, base);
  SwaggerModule.setup('docs', app, document, {
    raw: ['json'],
    jsonDocumentUrl: 'openapi.json',
    customSiteTitle: 'Standing API',
    swaggerOptions: { validatorUrl: null },
  });
}
