import {
  type MigrationInterface,
  type QueryRunner,
  Table,
  type TableColumnOptions,
  type TableOptions,
} from 'typeorm';

type Column = TableColumnOptions;

const column = (name: string, type: string = 'varchar'): Column => ({ name, type });
const primary = (name: string, type?: string): Column => ({
  ...column(name, type),
  isPrimary: true,
});
const optional = (name: string, type?: string): Column => ({
  ...column(name, type),
  isNullable: true,
});

const ofStudy = (): Pick<TableOptions, 'foreignKeys'> => ({
  foreignKeys: [
    {
      columnNames: ['study_id'],
      referencedTableName: 'study',
      referencedColumnNames: ['id'],
      onDelete: 'CASCADE',
    },
  ],
});

const tables = (): TableOptions[] => [
  {
    name: 'lease',
    columns: [primary('study_id', 'integer'), primary('trial', 'integer'), column('expires_at')],
    indices: [{ columnNames: ['expires_at'] }],
    ...ofStudy(),
  },
  {
    name: 'turn',
    columns: [primary('study_id', 'integer'), column('holder'), column('expires_at')],
    ...ofStudy(),
  },
  {
    name: 'receipt',
    columns: [
      primary('key'),
      optional('study_id', 'integer'),
      column('fingerprint'),
      column('result', 'text'),
      column('created_at'),
    ],
    indices: [{ columnNames: ['created_at'] }],
    ...ofStudy(),
  },
  {
    name: 'job',
    columns: [
      primary('id'),
      column('study_id', 'integer'),
      column('study'),
      column('type'),
      column('status'),
      column('lane'),
      { ...optional('running_lane'), isUnique: true },
      optional('owner'),
      column('attempts', 'integer'),
      column('time_budget', 'double precision'),
      optional('progress', 'text'),
      optional('error', 'text'),
      column('created_at'),
      optional('started_at'),
      optional('heard_at'),
      optional('finished_at'),
      optional('request', 'text'),
      optional('result', 'text'),
    ],
    indices: [{ columnNames: ['status'] }, { columnNames: ['study_id', 'created_at'] }],
    ...ofStudy(),
  },
  {
    name: 'api_key',
    columns: [
      primary('id'),
      { ...column('hash'), isUnique: true },
      column('name'),
      column('role'),
      optional('studies', 'text'),
      column('created_at'),
      optional('revoked_at'),
    ],
  },
];

export class AddServiceTables1797984000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    // TypeORM's own addColumn rebuilds a SQLite table, and dropping the old one would cascade to the history.
    await runner.query(`ALTER TABLE "study" ADD COLUMN "state" varchar NOT NULL DEFAULT 'active'`);
    for (const table of tables()) await runner.createTable(new Table(table));
  }

  async down(runner: QueryRunner): Promise<void> {
    for (const { name } of tables()) await runner.dropTable(name);
    await runner.query('ALTER TABLE "study" DROP COLUMN "state"');
  }
}
