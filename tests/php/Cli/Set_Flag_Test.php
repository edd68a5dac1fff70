<?php

declare( strict_types = 1 );

namespace Rowferry\Tests\Cli;

use Rowferry\Tests\Support\Both_Commands;
use Rowferry\Tests\Support\Site_Case;

/**
 * `--set`, a `--map` that needs a formula, and templates with formulas, in both commands.
 */
final class Set_Flag_Test extends Site_Case {

	use Both_Commands;

	/**
	 * @testWith ["wp"]
	 *           ["node"]
	 */
	public function test_formulas_fill_fields_and_find_their_records_again( $command ) {
		$path  = $this->scratch( "Title;Code;Town;Net;Day;Time;Zone;Tag 1;Tag 2;Spare\nflat;A1;Köln;1.250,50;13.03.2024;9:30;+02:00;;b;x\nbarn;A2;Bonn;POA;1.4.2024;;;a;b;x\n" );
		$flags = array(
			'--set=title={Title | capitalize} in {town}',
			'--set=meta:ref={Town | slug}-{Code}',
			'--set=meta:gross={Net | times: 1.19 | round: 2}',
			'--set=post_date={Day} {Time} {Zone}',
			'--map=Code=post_name',
			'--map=Code=meta:sku',
			'--map=Tag 1=tax:post_tag',
			'--map=Tag 2=tax:post_tag',
			'--match=meta:ref',
		);

		$report = $this->finish( $this->start_import( $command, $path, $flags ) );
		$post   = get_page_by_path( 'a1', OBJECT, 'post' );

		$this->assertSame( 'Flat in Köln', $post->post_title );
		$this->assertSame( '2024-03-13 07:30:00', $post->post_date );
		$this->assertSame( 'koln-A1', $post->ref );
		$this->assertSame( 'A1', $post->sku );
		$this->assertSame( '1488.10', $post->gross );
		$this->assertSame( array( 'b' ), $post->tags_input );
		$this->assertSame( array( 'formula_number' ), array_column( $report['problems'], 'code' ) );
		$this->assertStringContainsString( '“POA” in “Net”', $report['problems'][0]['message'] );
		$this->assertStringContainsString( 'Columns left out: Spare.', $report['notices'] );
		$this->assertSame( 1, $this->finish( $this->start_import( $command, $path, $flags ) )['unchanged'] );
	}

	/**
	 * @testWith ["wp"]
	 *           ["node"]
	 */
	public function test_a_file_of_failed_rows_has_nothing_applied_twice( $command ) {
		$template = $this->template(
			array(
				'columns'  => array( array( 'header' => 'Name', 'field' => null, 'replacements' => array( array( 'from' => 'St', 'to' => 'Street', 'within' => true ) ) ) ),
				'computed' => array( array( 'field' => 'post_title', 'formula' => '{Name} at {Price | times: 2}' ) ),
			)
		);
		$failed   = $this->scratch( '' );

		$this->finish( $this->start_import( $command, $this->scratch( "Name,Price\nHigh St,POA\n" ), array( $template, "--failed={$failed}" ) ) );
		$corrected = $this->scratch( str_replace( 'POA', '4', file_get_contents( $failed ) ) );
		$this->finish( $this->start_import( $command, $corrected, array( $template ) ) );

		$this->assertSame( 'High Street at 8', get_posts( array( 'post_status' => 'draft' ) )[0]->post_title );
	}

	/**
	 * @testWith ["wp"]
	 *           ["node"]
	 */
	public function test_a_formula_takes_over_how_a_template_stores_its_field( $command ) {
		$columns = array( array( 'header' => 'Title', 'field' => 'post_title' ), array( 'header' => 'Price', 'field' => 'meta:price', 'as' => 'number' ) );
		$flags   = array( $this->template( compact( 'columns' ) ), '--set=meta:price={Price | default: Offer}' );

		$this->finish( $this->start_import( $command, $this->scratch( "Title;Price;Offer\nA;;1.250,50\n" ), $flags ) );

		$this->assertSame( '1250.50', get_posts( array( 'post_status' => 'draft' ) )[0]->price );
	}

	/**
	 * @testWith ["wp"]
	 *           ["node"]
	 */
	public function test_what_cannot_run_is_refused_by_name( $command ) {
		$path     = $this->scratch( "Title;Town;Weight;Day;post_password\nA;York;1.250;03/04/2024;hunter2\n" );
		$template = $this->template( array( 'computed' => array( array( 'field' => 'post_title', 'formula' => '{Street}' ) ) ) );
		$refusals = array(
			'--set=post_title=In {Twon}'         => 'at character 5: There is no column “Twon”. Did you mean “Town”?',
			'--set=meta:kg={Weight | times: 2}'  => '--decimal',
			'--set=post_date={Day} 9:00'         => '--date-order',
			'--set=meta:copy={post_password}'    => '“post_password” holds a secret',
			'--set=post_password=hunter2{secret' => 'not shown because the field is secret',
			'--set={Town}'                       => "'field=formula'",
			$template                            => '“Street”|lacks: Street',
		);
		foreach ( $refusals as $flag => $expected ) {
			list( $status, , $notices ) = $this->start_import( $command, $path, array( $flag ) )->result();

			$this->assertSame( 2, $status, $flag );
			$this->assertMatchesRegularExpression( '/' . strtr( preg_quote( $expected, '/' ), array( '\|' => '|' ) ) . '/u', $notices );
			$this->assertStringNotContainsString( 'hunter2', $notices );
		}
	}

	public function test_lists_that_map_joins_are_split_or_refused_as_one_column_would_be() {
		$path  = $this->scratch( "Title;A;B\nMug;red, green;blue\n" );
		$flags = array( '--map=A=tax:post_tag', '--map=B=tax:post_tag' );

		$this->assertStringContainsString( '“red, green” may be one name or several', $this->start_import( 'wp', $path, $flags )->result()[2] );
		$this->finish( $this->start_import( 'node', $path, $flags ) );
		$this->assertSame( array( 'blue', 'green', 'red' ), get_posts( array( 'post_status' => 'draft' ) )[0]->tags_input );
	}

	private function template( array $choices ) {
		$base = json_decode( file_get_contents( dirname( __DIR__, 2 ) . '/fixtures/recipes/template.json' ), true );

		return '--template=' . $this->scratch( wp_json_encode( $choices + $base ) );
	}
}
