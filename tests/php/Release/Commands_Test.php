<?php
/**
 * The commands and flags of release 0.1.0.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Release;

/**
 * Each flag is given a file on which it makes a difference. `--template` is in Saved_Files_Test, and `--fast` in Hooks_Test.
 */
final class Commands_Test extends Release_Case {

	/**
	 * @dataProvider commands
	 */
	public function test_import_reads_and_maps_as_its_flags_say( $command ) {
		$this->add_plugin( 'add_filter( "rowferry_fields", fn() => array( new Rowferry\Fields\Field( "meta:price", "Price", "number" ) ) );' );
		$file  = $this->file( "Item|Day|Labels|Cost|Sum|Excerpt\nCaf\xE9 \xA4|04/03/2024|one;two, three|1.234|'=1+1|Left out\n" );
		$flags = array(
			'--target=posts',
			'--type=post',
			'--encoding=iso-8859-15',
			'--delimiter=pipe',
			'--map=Item=post_title',
			'--map=Day=post_date',
			'--map=Labels=tax:post_tag',
			'--map=Cost=meta:price',
			'--map=Excerpt=',
			'--rest=meta',
			'--date-order=mdy',
			'--separator=;',
			'--decimal=,',
			'--keep-apostrophes',
			'--option=new_status=private',
		);

		$this->assert_has( array( 'status' => 0, 'created' => 1 ), $this->report( $command, 'import', $file, ...$flags ) );

		$expected = array(
			'post_date'    => '2024-04-03 00:00:00',
			'post_status'  => 'private',
			'post_excerpt' => '',
			'tags'         => 'one, two, three',
			'meta'         => array( 'price' => array( '1234' ), 'Sum' => array( "'=1+1" ) ),
		);
		$post     = $this->post_titled( 'Café €' );
		$this->assert_has( $expected, $post );
		$this->assertTrue( has_tag( 'two, three', $post['ID'] ) );
	}

	/**
	 * @dataProvider commands
	 */
	public function test_import_reports_every_outcome_and_writes_the_failed_rows( $command ) {
		$file   = $this->file( "Slug,Content,Status\nthaw,,publish\nbean,,publish\nhail,Loud,publish\npea,Green,sometime\n" );
		$failed = $this->file( '' );
		$flags  = array( '--type=post', '--match=slug', '--blanks=clear' );
		$counts = array( 'status' => 1, 'updated' => 1, 'unchanged' => 1, 'failed' => 1, 'warnings' => '<array>' );

		$counts['problems'] = array( array( 'row' => 5, 'column' => 'Status', 'code' => 'invalid_choice', 'message' => '<string>' ) );

		$dry_run = $this->report( $command, 'import', $file, '--dry-run', ...$flags );
		$this->assert_has( array( 'job' => null, 'created' => 1, 'skipped' => 0 ) + $counts, $dry_run );
		$this->assertSame( 'First text', $this->post_titled( 'Thaw' )['post_content'] );

		$report = $this->report( $command, 'import', $file, '--mode=update', "--failed={$failed}", ...$flags );
		$this->assert_has( array( 'job' => '<integer>', 'created' => 0, 'skipped' => 1 ) + $counts, $report );
		$this->assertSame( '', $this->post_titled( 'Thaw' )['post_content'] );
		$lines = explode( "\r\n", str_replace( array( '"', "\u{FEFF}" ), '', file_get_contents( $failed ) ) );
		$this->assertSame( 'Slug,Content,Status,rowferry_problem', $lines[0] );
		$this->assertStringStartsWith( 'pea,Green,sometime,', $lines[1] );
	}

	/**
	 * @dataProvider commands
	 */
	public function test_undo_foresees_keeps_and_is_forced( $command ) {
		$job  = self::job( 'fast' );
		$bean = $this->post_titled( 'Bean' )['ID'];
		update_post_meta( $bean, 'row', 'Edited' );
		$problem = array( 'row' => 2, 'column' => null, 'id' => (string) $bean, 'code' => 'undo_edited', 'message' => '<string>' );
		$partly  = array( 'status' => 1, 'job' => $job, 'undone' => 2, 'kept' => 1, 'problems' => array( $problem ) );

		$this->assert_has( $partly, $this->report( $command, 'undo', (string) $job, '--dry-run' ) );
		$this->assertNotNull( $this->post_titled( 'Pea' ) );

		$this->assert_has( $partly, $this->report( $command, 'undo', (string) $job ) );
		$this->assertNull( $this->post_titled( 'Pea' ) );
		$this->assertNotNull( $this->post_titled( 'Bean' ) );

		$this->assert_has( array( 'status' => 0, 'undone' => 3, 'kept' => 0 ), $this->report( $command, 'undo', (string) $job, '--force' ) );
		$this->assertNull( $this->post_titled( 'Bean' ) );
	}

	/**
	 * @dataProvider commands
	 */
	public function test_a_command_that_cannot_run_exits_with_2_and_prints_only_to_standard_error( $command ) {
		foreach ( array( array( 'undo', '999' ), array( 'import', self::FILES . '/missing.csv' ) ) as $args ) {
			$program = $this->command( $command, $args );

			$this->assertSame( 2, $program->status, $args[0] );
			$this->assertSame( '', $program->output );
			$this->assertNotSame( '', $program->errors );
		}
	}

	public function test_wp_cli_imports_standard_input_and_reports_in_its_other_formats() {
		$formats = array(
			'csv'   => "/^job,created,updated,unchanged,skipped,failed.*\n\\d+,1,0,0,0,0/",
			'yaml'  => '/^created: 1$/m',
			'table' => '/created/',
		);

		foreach ( $formats as $format => $pattern ) {
			$program = $this->command( 'wp', array( 'import', '-', "--format={$format}" ), "post_title\nAs {$format}\n" );

			$this->assertSame( 0, $program->status, $program->errors );
			$this->assertMatchesRegularExpression( $pattern, $program->output );
		}
	}

	public function test_wp_cli_lists_jobs() {
		$jobs   = fn( ...$flags ) => $this->command( 'wp', array( 'jobs', ...$flags ) )->output;
		$newest = self::job( 'queued' );
		$usual  = array( 'state' => 'done', 'started' => '<string>', 'user' => 'admin', 'file' => 'posts.csv', 'type' => 'post', 'rows' => 3 );
		$counts = array( 'created' => 1, 'updated' => 1, 'unchanged' => 0, 'skipped' => 0, 'failed' => 1 );

		$all = array_column( json_decode( $jobs( '--format=json' ), true ), null, 'job' );
		$this->assert_has( $usual + $counts, $all[ self::job( 'posts' ) ] );
		$this->assertSame( (string) $newest, trim( $jobs( '--limit=1', '--format=ids' ) ) );
		$this->assertSame( (string) count( Released_Site::recorded( 'site' )['jobs'] ), trim( $jobs( '--format=count' ) ) );
		$this->assertStringStartsWith(
			"job,target,undone,kept,expires\n{$newest},posts,0,0,",
			$jobs( '--limit=1', '--fields=job,target,undone,kept,expires', '--format=csv' )
		);
	}

	public function test_wp_cli_exports_in_the_format_that_its_flags_say() {
		$thaw = $this->post_titled( 'Thaw' )['ID'];
		$file = $this->file( '' );
		update_post_meta( $thaw, 'depth', '12.5' );
		$columns = array( '--fields=post_date,meta:depth', '--headers=Day,Depth' );
		$format  = array( '--delimiter=tab', '--bom', '--date-format=mm/dd/yyyy', '--decimal=,' );

		$program = $this->command( 'wp', array( 'export', "--ids={$thaw}", "--file={$file}", ...$columns, ...$format ) );

		$this->assertSame( 0, $program->status, $program->errors );
		$this->assertSame( "\u{FEFF}\"Day\"\t\"Depth\"\r\n\"02/03/2020 04:05:06\"\t\"12,5\"\r\n", file_get_contents( $file ) );
	}

	public function test_wp_cli_exports_what_its_filters_select() {
		$cases = array(
			'--fields=post_name --from=2024-03-05 --to=2024-03-05 --tax:post_tag=tree' => 'plum',
			'--fields=post_name --author=ann' => 'harvest',
			'--fields=post_title --status=draft --key=row --compare=above --value=1' => 'Lentil',
			'--fields=user_login --target=users --role=contributor' => 'bo',
			'--fields=comment_author --target=comments --post=5 --comment_type=comment --search=warm' => 'Di',
		);

		foreach ( $cases as $flags => $cell ) {
			$program = $this->command( 'wp', array( 'export', ...explode( ' ', $flags ) ) );

			$this->assertSame( "\"{$cell}\"\r\n", explode( "\r\n", $program->output, 2 )[1] ?? $program->errors, $flags );
		}
	}

	public function test_node_inspects_and_converts_as_the_reading_flags_say() {
		$file  = $this->file( "Stock\nName:Note\n'Caf\xE9':'It\\'s 5 \xA4'\n" );
		$flags = array( '--encoding', 'iso-8859-15', '--delimiter', 'colon', '--quote', 'single', '--escape', 'backslash', '--header-row', '2', '--locale', 'fr_FR' );

		$inspected = $this->command( 'node', array( 'inspect', $file, '--json', ...$flags ) );
		$converted = $this->command( 'node', array( 'convert', $file, ...$flags ) );

		$expected = array(
			'encoding'        => 'iso-8859-15',
			'encodingGuessed' => false,
			'delimiter'       => ':',
			'quote'           => "'",
			'escape'          => 'backslash',
			'headerRow'       => 2,
			'columns'         => array( 'Name', 'Note' ),
			'rows'            => 1,
			'problemCount'    => 0,
			'warningCount'    => '<integer>',
			'problems'        => '<array>',
			'warnings'        => '<array>',
		);
		$this->assertSame( 0, $inspected->status, $inspected->errors );
		$this->assert_has( $expected, json_decode( $inspected->output, true ) );
		$this->assertSame( 0, $converted->status, $converted->errors );
		$this->assertSame( "Name,Note\r\nCafé,It's 5 €\r\n", $converted->output );
	}

	public function test_node_exits_with_1_for_a_broken_row_and_with_0_for_help() {
		$file = $this->file( "Name,Note\nA,1\nB,2,3,4\nC,3\nD,4\n" );

		$inspected = $this->command( 'node', array( 'inspect', $file ) );

		$this->assertSame( 1, $inspected->status );
		$problem = array( 'row' => 3, 'column' => null, 'code' => 'too-many-cells', 'message' => '<string>' );
		$this->assert_has( array( 'problems' => array( $problem ) ), json_decode( $inspected->output, true ) );
		$this->assertSame( 1, $this->command( 'node', array( 'convert', $file ) )->status );
		$this->assertSame( 0, $this->command( 'node', array( '--help' ) )->status );
	}
}
