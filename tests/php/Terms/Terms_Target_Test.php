<?php
/**
 * Rows that are terms.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Terms;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Import\Planner;
use Rowferry\Plugin;
use Rowferry\Runtime\Input;
use Rowferry\Targets\Settings_Reader;
use Rowferry\Tests\Support\Dice;
use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Tables;
use Rowferry\Tests\Support\Undoes;

final class Terms_Target_Test extends Site_Case {

	use Exports;
	use Undoes;

	private const CATS = array( 'target' => 'terms', 'type' => 'category' );

	private static function term( $name, $under = 0, $taxonomy = 'category' ) {
		return wp_insert_term( $name, $taxonomy, array( 'parent' => $under ) )['term_id'];
	}

	public function test_punctuation_survives_a_second_run_and_an_export() {
		$table = array( array( 'name', 'description', 'meta:icon' ), array( 'Salt & Oil', 'R&D C:\new', 'json:[1]' ), array( 'C', '', '' ), array( 'C++', '', '' ), array( 'Nuts, Bolts', '', 'x' ), array( '0', '', '' ) );
		$match = self::CATS + array( 'match' => 'name' );

		$this->assertSame( array_fill( 0, 5, 'create' ), $this->import( $table, $match )->summary() );
		$this->assertSame( array_fill( 0, 5, 'unchanged' ), $this->import( $table, $match )->summary() );

		$export = self::export( self::CATS );
		$this->assertSame( array( 'Salt & Oil', 'salt-oil', 'R&amp;D C:\new', '0', '', 'json:[1]' ), array_slice( $export[2], 1 ) );
		foreach ( array( 'ID', 'slug', 'name' ) as $key ) {
			$this->assertSame( array_fill( 0, 6, 'unchanged' ), $this->plan( $export, self::CATS + array( 'match' => $key, 'blanks' => 'clear' ) )->summary() );
		}
	}

	public function test_a_parent_is_an_id_a_slug_a_name_or_a_path() {
		$his  = self::term( 'Shoes', self::term( 'Men' ) );
		$hers = self::term( 'Shoes', self::term( 'Women' ) );
		self::term( 'C' );
		$plus = self::term( 'C++' );
		$tag  = self::term( 'Tag', 0, 'post_tag' );

		$results = $this->import( array( array( 'name', 'parent' ), array( 'A', $his ), array( 'B', 'shoes-women' ), array( 'D', 'women > shoes' ), array( 'E', 'men/shoes' ), array( 'F', 'C++' ), array( 'G', 'Shoes' ), array( 'H', $tag ) ), self::CATS );

		$this->assertSame( array( $his, $hers, $hers, $his, $plus ), array_map( static fn( $row ) => get_term( $results->id( $row ) )->parent, range( 0, 4 ) ) );
		$this->assertSame( array( 'error ambiguous_parent', 'error unknown_parent' ), array_slice( $results->summary(), 5 ) );
	}

	public function test_a_row_waits_for_exactly_the_later_row_that_creates_its_parent() {
		$planned = $this->plan( array( array( 'name', 'parent' ), array( 'Boots', 'Women > Shoes' ), array( 'Shoes', 'Men' ), array( 'Shoes', 'Women' ), array( 'Men', '' ), array( 'Women', '' ) ), self::CATS )->all;
		$sources = static fn( $row ) => array_keys( array_filter( $planned, static fn( $other ) => array_intersect( $planned[ $row ]['needs'], $other['provides'] ) ) );

		$this->assertSame( array( array( 2 ), array( 3 ), array( 4 ) ), array_map( $sources, range( 0, 2 ) ) );
	}

	public function test_a_foreign_rows_parent_is_never_this_sites_term_of_that_number() {
		$table   = array( array( 'source_id', 'name', 'parent' ), array( '901', 'Leaf', '1' ), array( '1', 'Branch', '0' ) );
		$planned = $this->plan( $table, self::CATS )->all;
		$this->assertNotEmpty( array_intersect( $planned[0]['needs'], $planned[1]['provides'] ) );

		list( $leaf, $branch ) = self::rows( $table );
		$job                   = $this->start( $table, self::CATS );
		$parent                = $this->send( $job, array( $branch ) )->id( 0 );

		$this->assertSame( $parent, get_term( $this->send( $job, array( $leaf ) )->id( 0 ) )->parent );
	}

	public function test_the_dry_run_sees_a_loop_that_two_rows_make() {
		list( $one, $two ) = array( self::term( 'One' ), self::term( 'Two' ) );

		$table = array( array( 'ID', 'parent' ), array( 1, 1 ), array( $one, 'Two' ), array( $two, 'One' ) );

		$this->assertSame( array( 'error parent_loop', 'update', 'error parent_loop' ), $this->plan( $table, self::CATS + array( 'match' => 'ID' ) )->summary() );
	}

	public function test_bad_rows_are_refused_with_their_cause() {
		self::term( 'Old', 0, 'post_tag' );
		$table = array( array( 'ID', 'name', 'slug', 'parent' ), array( '', 'old', '', '' ), array( '', 'New', 'old', '' ), array( '', '', 'x', '' ), array( '', '<b></b>', '', '' ), array( '', str_repeat( '&', 41 ), '', '' ), array( '', 'Kid', '', 'Old' ), array( 1, 'Cat', '', '' ), array( '', 'Old', 'older', '' ) );

		$this->assertSame(
			array( 'error term_exists', 'error slug_taken', 'error required', 'error invalid_term', 'error invalid_term', 'error flat_taxonomy', 'error wrong_type', 'create' ),
			$this->import( $table, array( 'type' => 'post_tag', 'match' => 'ID' ) + self::CATS )->summary()
		);
	}

	public function test_only_roles_that_edit_terms_have_the_target() {
		$request = array( 'settings' => self::settings( array( array( 'name' ) ), self::CATS ) );
		foreach ( array( 'administrator' => 200, 'editor' => 200, 'author' => 403, 'contributor' => 403, 'subscriber' => 403 ) as $role => $status ) {
			wp_set_current_user( $this->user( $role ) );
			$this->assertSame( $status, $this->request( 'POST', '/jobs', $request )->get_status(), $role );
		}
	}

	public function test_each_term_is_asked_about_in_import_and_undo() {
		$job = $this->import( array( array( 'name' ), array( 'New' ) ), self::CATS )->job;
		add_filter( 'map_meta_cap', static fn( $caps, $cap ) => in_array( $cap, array( 'edit_term', 'delete_term' ), true ) ? array( 'do_not_allow' ) : $caps, 10, 2 );

		$this->assertSame( array( 'error forbidden' ), $this->plan( array( array( 'ID', 'name' ), array( 1, 'X' ) ), self::CATS + array( 'match' => 'ID' ) )->summary() );
		$this->assertSame( array( 'undone' => 0, 'kept' => 1 ), $this->undo( $job ) );
	}

	public function test_an_undo_keeps_what_is_used_or_edited_and_its_ancestors() {
		$results = $this->import( array( array( 'name', 'parent' ), array( 'Top', '' ), array( 'Used', 'Top' ), array( 'Edited', '' ), array( 'Free', 'Top' ) ), self::CATS, 1 );
		$this->post( array( 'post_category' => array( $results->id( 1 ) ) ) );
		add_term_meta( $results->id( 2 ), 'colour', 'red' );

		$this->assertSame( array( 'undone' => 1, 'kept' => 3 ), $this->undo( $results->job ) );
		$this->assertNull( get_term( $results->id( 3 ) ) );
	}

	public function test_the_intent_alone_takes_back_a_term_that_was_cut_off() {
		global $wpdb;

		$before   = Tables::content();
		$settings = Settings_Reader::read( new Input( self::settings( array( array( 'name', 'source_id' ) ), self::CATS ) ), Plugin::targets() );
		$plan     = new Plan( 2, 'category', array( 'name' => 'R&D', 'source_id' => 'k' ) );
		( new Planner() )->plan( $settings, array( $plan ) );

		foreach ( array( 'whole', 'half', 'none' ) as $written ) {
			$writer = $settings->target->writer( $settings );
			$entry  = Entry::for_plan( $plan, $writer->intent( $plan ) );
			if ( 'whole' === $written ) {
				$writer->write( $plan, $entry->intent );
			} elseif ( 'half' === $written ) {
				$wpdb->insert( $wpdb->terms, array( 'name' => 'R&amp;D', 'slug' => 'rd' ) );
			}
			$settings->target->writer( $settings )->revert( $entry, false );
			$this->assertSame( $before, Tables::content(), $written );
		}
	}

	public function seeds() {
		return array_chunk( range( 1, 12 ), 1 );
	}

	/**
	 * @dataProvider seeds
	 */
	public function test_random_rows_are_planned_as_they_run_and_undone_exactly( $seed ) {
		global $wpdb;

		$dice = new Dice( $seed );
		$ids  = array( self::term( 'Top' ), self::term( 'Other' ), self::term( 'Orphan' ) );
		$ids  = array_merge( $ids, array( self::term( 'Low', $ids[0] ) ) );
		$wpdb->update( $wpdb->term_taxonomy, array( 'description' => '<h2>Kept & raw</h2>\\' ), array( 'taxonomy' => 'category' ) );
		$wpdb->update( $wpdb->term_taxonomy, array( 'parent' => 999999 ), array( 'term_id' => $ids[2] ) );
		$wpdb->update( $wpdb->terms, array( 'name' => 'Raw & <i>' ), array( 'term_id' => $ids[1] ) );
		add_term_meta( $ids[0], 'a', array( 1 ) );
		wp_cache_flush();

		$cells  = array(
			'slug'        => array( '', '', 'same', 'Ünï', 'uncategorized' ),
			'description' => array( '', '0', 'R&D "x" C:\new\\', '<script>x</script> 🍂' ),
			'parent'      => array_merge( array( '', '0' ), $ids ),
			'source_id'   => array( '', 'k1', 'k2' ),
			'meta:a'      => array( '', 'x\y', 'list:["b","a"]' ),
		);
		$fields = $dice->some( array_keys( $cells ) );
		$table  = array( array_merge( array( 'ID', 'name' ), $fields ) );
		foreach ( array_merge( $ids, array( '', '', '' ) ) as $id ) {
			$table[] = array_merge( array( $id, $dice->pick( array( 'C', 'C++', "it's \\", 'R&D', '' ) ) ), array_map( static fn( $field ) => $dice->pick( $cells[ $field ] ), $fields ) );
		}
		$settings = self::CATS + array( 'match' => 'ID', 'blanks' => $dice->pick( array( 'keep', 'clear' ) ) );
		$before   = Tables::content();
		$planned  = $this->plan( $table, $settings );
		$this->assertSame( $before, Tables::content() );

		$results = $this->import( $table, $settings );
		$this->assertSame( $planned->summary(), $results->summary() );
		$this->assertNotSame( $before, Tables::content() );
		$this->assertSame( 0, $this->undo( $results->job )['kept'] );
		$this->assertSame( $before, Tables::content() );
	}
}
