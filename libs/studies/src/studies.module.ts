import { type DynamicModule, Module } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { openDatabase } from './database.js';
import { ListsService } from './lists.service.js';
import { OpenStudies } from './open-studies.js';
import { SheetsService } from './sheets.service.js';
import { Store } from './store.js';
import { StudiesService } from './studies.service.js';
import { Workers } from './workers.js';

@Module({
  providers: [Store, OpenStudies, Workers, StudiesService, ListsService, SheetsService],
  exports: [StudiesService, ListsService, SheetsService],
})
export class StudiesModule {
  static onFolder(folder: string): DynamicModule {
    return {
      module: StudiesModule,
      providers: [{ provide: DataSource, useFactory: () => openDatabase(folder) }],
    };
  }
}
