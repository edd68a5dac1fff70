<?php
/**
 * How both commands report the values that the site does not know.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Cli;

use Rowferry\Tests\Support\Both_Commands;
use Rowferry\Tests\Support\Command;
use Rowferry\Tests\Support\Site_Case;

/**
 * Each test takes the command: `wp` or `node`.
 */
final class Unknown_Values_Test extends Site_Case {

	use Both_Commands;

	public function commands() {
		return array( array( 'wp' ), array( 'node' ) );
	}

	private function run_import( $command, $csv, ...$flags ) {
		return $this->finish( $this->start_import( $command, $this->scratch( $csv ), $flags ) );
	}

	/** The flags that a report offers, as a shell passes them on. */
	private static function offered_flags( array $report ) {
		preg_match_all( '/^  (--values=.*)$/m', $report['notices'], $lines );
		$words = ( new Command( array( 'sh', '-c', 'printf "%s\n" ' . implode( ' ', $lines[1] ) ) ) )->result()[1];

		return explode( "\n", rtrim( $words ) );
	}

	/**
	 * @dataProvider commands
	 */
	public function test_each_value_is_named_once_with_a_flag_that_works( $command ) {
		$csv = "Title,Author,Status\nA,Ann Lee,Sold\nB,admin,draft\nC,ann lee ,SOLD\nD,O'Neil \$HOME\u{9B},draft\nE,Ann Lee,draft\n";

		$report = $this->run_import( $command, $csv, '--dry-run' );
		$flags  = self::offered_flags( $report );

		$this->assertStringContainsString( '3 rows from row 2, “Author”: This site has no user', $report['notices'] );
		$this->assertStringContainsString( '2 rows from row 2, “Status”: “Sold” is not allowed', $report['notices'] );
		$this->assertStringContainsString( 'create_authors=1', $report['notices'] );
		$this->assertSame( array( '--values=Author={"Ann Lee":"","O\'Neil $HOME\u009b":""}', '--values=Status={"Sold":""}' ), $flags );
		$this->assert_has( array( 'created' => 5, 'status' => 0 ), $this->run_import( $command, $csv, '--dry-run', ...$flags ) );
	}

	/**
	 * @dataProvider commands
	 */
	public function test_roles_are_named_one_by_one_and_the_flag_keeps_the_entries_that_work( $command ) {
		$csv = "Email,Role\na@example.org,Gold|Silver\nb@example.org,editor|Bronze\nc@example.org,Bronze\n";

		$report = $this->run_import( $command, $csv, '--dry-run', '--target=users', '--values=Role={"Gold":"author","Silver":"autor"}' );

		$this->assertStringContainsString( '2 rows from row 3, “Role”: “Bronze” is not a role', $report['notices'] );
		$this->assertSame( array( '--values=Role={"Gold":"author","Silver":"","Bronze":""}' ), self::offered_flags( $report ) );
	}

	/**
	 * @dataProvider commands
	 */
	public function test_the_option_creates_the_authors( $command ) {
		$report = $this->run_import( $command, "Title,Author\nA,Ann Lee\nB,Ann Lee\n", '--option=create_authors=1' );

		$this->assertStringContainsString( '1 new user, as Contributor: Ann Lee.', $report['notices'] );
		$this->assertSame( array( 'Ann Lee' ), get_users( array( 'role' => 'contributor', 'fields' => 'display_name' ) ) );
	}

	public function test_a_report_in_text_does_not_repeat_the_value_for_each_row() {
		$notices = $this->wp( array( 'rowferry', 'import', '-' ), "Title,Author\nA,Ann Lee\nB,Ann Lee\n" )[2];

		$this->assertSame( 1, substr_count( $notices, 'This site has no user' ) );
	}
}
