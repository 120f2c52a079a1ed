#!/usr/bin/env node
require('node:module').enableCompileCache?.();
require('../dist/apps/server/src/main.js');
