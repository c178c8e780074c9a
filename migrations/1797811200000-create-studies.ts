import {
  type MigrationInterface,
  type QueryRunner,
  Table,
  type TableForeignKeyOptions,
} from 'typeorm';

const ofStudy = (): TableForeignKeyOptions => ({
  columnNames: ['study_id'],
  referencedTableName: 'study',
  referencedColumnNames: ['id'],
  onDelete: 'CASCADE',
});

export class CreateStudies1797811200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.createTable(
      new Table({
        name: 'study',
        columns: [
          {
            name: 'id',
            type: 'integer',
            isPrimary: true,
            isGenerated: true,
            generationStrategy: 'increment',
          },
          { name: 'name', type: 'varchar', isUnique: true },
          { name: 'kind', type: 'varchar' },
          { name: 'created_at', type: 'varchar' },
        ],
      }),
    );
    await runner.createTable(
      new Table({
        name: 'history_entry',
        columns: [
          { name: 'study_id', type: 'integer', isPrimary: true },
          { name: 'revision', type: 'integer', isPrimary: true },
          { name: 'at', type: 'varchar' },
          { name: 'entry', type: 'text' },
        ],
        foreignKeys: [ofStudy()],
      }),
    );
    await runner.createTable(
      new Table({
        name: 'posterior_cache',
        columns: [
          { name: 'study_id', type: 'integer', isPrimary: true },
          { name: 'cache', type: 'text' },
        ],
        foreignKeys: [ofStudy()],
      }),
    );
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.dropTable('posterior_cache');
    await runner.dropTable('history_entry');
    await runner.dropTable('study');
  }
}
