<?php
/**
 * `--values`, `--only` and `--as`, in both commands.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Cli;

use Rowferry\Tests\Support\Both_Commands;
use Rowferry\Tests\Support\Command;
use Rowferry\Tests\Support\Site_Case;

final class Shaping_Flags_Test extends Site_Case {

	use Both_Commands;

	private const LISTINGS = "Ref,Title,State,Price,Listed,Garden,Features\n"
		. "\"1,000\",Old,SOLD ,POA,never,perhaps,\n"
		. "1000,Mill,For sale,\"£325,000\",25/03/2024,Ja,\"Garage, Cellar\"\n"
		. "1001,Forge,under OFFER,\"£95,000\",04/03/2024 14:30,no,Well\n"
		. "1002,Barn,For sale,ask,04/03/2024,no,\n";

	private const FLAGS = array(
		'--map=Ref=meta:ref',
		'--map=Price=meta:price',
		'--map=Listed=meta:listed',
		'--map=Garden=meta:garden',
		'--map=Features=meta:features',
		'--map=State=post_status',
		'--values=State={"For sale":"publish"}',
		'--values=state={"Under offer":"pending"}',
		'--only=State!=sold',
		'--as=meta:ref=number',
		'--as=meta:price=number',
		'--as=Listed=date',
		'--as=meta:garden=boolean',
		'--as=meta:features=list',
		'--match=meta:ref',
	);

	/**
	 * @testWith ["wp"]
	 *           ["node"]
	 */
	public function test_a_sheet_is_filtered_translated_and_typed_and_then_unchanged( $command ) {
		$failed = $this->scratch( '' );
		$report = $this->run_import( $command, self::LISTINGS, ...self::FLAGS, ...array( "--failed={$failed}" ) );
		$mill   = self::titled( 'Mill' );
		$forge  = self::titled( 'Forge' );

		$this->assert_has( array( 'created' => 2, 'skipped' => 1, 'failed' => 1 ), $report );
		$this->assertSame( array( 2 => 'filtered_out', 5 => 'invalid_number' ), array_column( $report['problems'], 'code', 'row' ) );
		$this->assertSame( 'Your filter “State != sold” skips this row, which has “SOLD ”.', $report['problems'][0]['message'] );
		$this->assertContains( '1 row is skipped by your filter.', array_column( $report['summary'], 'text' ) );
		$this->assertSame( 'publish', $mill->post_status );
		$this->assertSame( 'pending', $forge->post_status );
		$this->assertSame( '325000', $mill->price );
		$this->assertSame( '2024-03-25', $mill->listed );
		$this->assertSame( '2024-03-04 14:30:00', $forge->listed );
		$this->assertSame( '1', $mill->garden );
		$this->assertSame( '0', $forge->garden );
		$this->assertSame( array( 'Garage', 'Cellar' ), $mill->features );
		$this->assertSame( array( 'Well' ), $forge->features );
		$this->assertStringNotContainsString( 'Old', file_get_contents( $failed ) );

		$again = $this->run_import( $command, str_replace( '1001,', '01001,', self::LISTINGS ), ...self::FLAGS );
		$this->assert_has( array( 'created' => 0, 'updated' => 0, 'unchanged' => 2 ), $again );

		$corrected = str_replace( 'ask', '5', file_get_contents( $failed ) );
		$this->run_import( $command, $corrected, '--date-order=dmy', ...self::FLAGS );
		$this->assertSame( 'publish', self::titled( 'Barn' )->post_status );
	}

	/**
	 * @testWith ["wp"]
	 *           ["node"]
	 */
	public function test_a_table_of_roles_finds_its_field_and_gives_a_blank_no_role( $command ) {
		$file = "Email,Level\na@example.com, GOLD\nb@example.com,Tin\nc@example.com,\n";
		$this->run_import( $command, $file, '--values=Level={"Gold":"author","*":"contributor"}' );

		$this->assertSame( array( 'author' ), get_user_by( 'email', 'a@example.com' )->roles );
		$this->assertSame( array( 'contributor' ), get_user_by( 'email', 'b@example.com' )->roles );
		$this->assertSame( array( 'subscriber' ), get_user_by( 'email', 'c@example.com' )->roles );
	}

	/**
	 * @testWith ["wp"]
	 *           ["node"]
	 */
	public function test_a_header_may_have_an_operator_in_it( $command ) {
		$file   = "Title,Size,Size > 5\nA,9,no\nB,1,yes\nC,x,yes\n";
		$report = $this->run_import( $command, $file, '--only=Size > 5=yes', '--only=Size<=1' );

		$this->assertSame( array( 2 => 'filtered_out', 4 => 'not_comparable' ), array_column( $report['problems'], 'code', 'row' ) );
	}

	/**
	 * In one test, since setting the site up for each case would take longer than all of them.
	 *
	 * @testWith ["wp"]
	 *           ["node"]
	 */
	public function test_mistakes_are_refused_by_name( $command ) {
		$path  = $this->scratch( "Email;Password;Level;meta:fee;Since\na@example.com;secret;Gold;1,250;04/03/2024\n" );
		$cases = array(
			'--values=Levle={}'                       => 'Did you mean “Level”?',
			'--values=Level={Gold:"author"}'          => '“Level” is not a JSON object',
			'--values=Level={"Gold":1}'               => '“Level” is not a JSON object',
			'--values=Level={"Gold":"a"," GOLD":"b"}' => 'both “Gold” and “ GOLD”',
			'--values=Level={"Gold":"a","Gold":"b"}'  => 'both “Gold” and “Gold”',
			'--values=Password={"a":"b"}'             => '“Password” holds a secret',
			'--only=Password~s'                       => '“Password” holds a secret',
			'--only=Level'                            => '--only takes a header and more',
			'--only=Level!~Gold'                      => 'and not “!~”',
			'--only=Level~'                           => 'Say what “Level” has to contain',
			'--only=Level>Gold'                       => '“Gold” is neither',
			'--only=meta:fee>5'                       => '--decimal',
			'--only=Since>2024-01-01'                 => '--date-order',
			'--as=meta:fee=number'                    => '--decimal',
			'--as=meta:fee=image'                     => '“image” is not available',
			'--as=meta:fee=money'                     => 'not “money”',
			'--as=meta:other=number'                  => 'no column or formula fills meta:other',
			'--as=Since=date'                         => 'The column “Since” has no field of its own',
			'--as=user_email=number'                  => 'user_email has a type of its own',
		);

		foreach ( $cases as $flag => $message ) {
			list( $status, , $notices ) = $this->start_import( $command, $path, array( '--target=users', $flag ) )->result();

			$this->assertSame( 2, $status, $flag );
			$this->assertStringContainsString( $message, $notices, $flag );
		}
	}

	/**
	 * @testWith ["wp"]
	 *           ["node"]
	 */
	public function test_a_column_in_the_braces_of_liquid_is_pointed_out( $command ) {
		$report = $this->run_import( $command, "Title,Town\nMill,Bath\n", '--set=meta:a={{ Town | upcase }}', '--set=meta:b={{"town":1}}' );

		$this->assertStringContainsString( 'To put in a column, write {Town | upcase}.', $report['notices'] );
		$this->assertSame( 1, substr_count( $report['notices'], 'is text in braces' ) );
	}

	/**
	 * @testWith ["wp"]
	 *           ["node"]
	 */
	public function test_skipped_rows_do_not_bury_a_failed_one( $command ) {
		$path = $this->scratch( "Title,Size\n" . str_repeat( "Mill,9\n", 30 ) . "Barn,x\n" );

		list( , , $notices ) = $this->start_import( $command, $path, array( '--only=Size<5', '--dry-run' ), false )->result();

		$this->assertSame( 10, substr_count( $notices, 'skips this row' ) );
		$this->assertSame( 1, substr_count( $notices, 'Your filter skips more rows' ) );
		$this->assertStringContainsString( 'cannot compare “x”', $notices );
	}

	public function test_convert_warns_when_it_writes_out_a_rounded_number() {
		$path = $this->scratch( "Title,EAN,Code\nMug,4.01E+12,5.02E+12\n" );

		list( , , $notices ) = ( new Command( array( 'node', dirname( __DIR__, 3 ) . '/build/cli.js', 'convert', $path, '--as=EAN=number' ) ) )->result();

		$this->assertStringContainsString( 'Row 2, “EAN”: “4.01E+12” looks like a long number', $notices );
		$this->assertStringNotContainsString( '5.02E+12', $notices );
	}

	private function run_import( $command, $file, ...$flags ) {
		return $this->finish( $this->start_import( $command, $this->scratch( $file ), $flags ) );
	}

	private static function titled( $title ) {
		return get_posts( array( 'title' => $title, 'post_status' => 'any' ) )[0];
	}
}
