<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Terms;

use Rowferry\Api\Plan;
use Rowferry\Cells\List_Cell;
use Rowferry\Cells\Value_Check;
use Rowferry\Database\Sql;
use Rowferry\Records\Keys\Key_Form;
use WP_Taxonomy;

/**
 * Plans a column of posts' terms: finds the terms that the cells of one taxonomy name, and lists those that will be
 * created.
 *
 * @internal
 */
final class Post_Terms_Resolver {

	private string $field;

	private WP_Taxonomy $taxonomy;

	private Term_Index $index;

	private bool $any_level;

	/** @var array<list<int>> The IDs of the terms that exist already, by normalised cell. */
	private array $existing = array();

	/** @var array<int, string> The normalised cell of the terms that each row assigns, by row. */
	private array $resolved = array();

	/** @var array<int, mixed>|null The terms that the user may not assign, by ID. */
	private ?array $barred = null;

	/** @var array<string, bool> The user's capabilities in the taxonomy. */
	private array $can = array();

	/** @param bool $any_level Whether a bare name may stand for a term below the top level. */
	public function __construct( string $field, WP_Taxonomy $taxonomy, bool $any_level ) {
		$this->field     = $field;
		$this->taxonomy  = $taxonomy;
		$this->index     = new Term_Index( $taxonomy->name );
		$this->any_level = $any_level;
	}

	/**
	 * Rewrites each plan's value with the names and paths that the site has.
	 *
	 * @param list<Plan> $plans Those that have a value for the field.
	 */
	public function normalise( array $plans ): void {
		// A column repeats its cells, so each distinct cell is worked out once, on a sample plan whose results are then
		// copied.
		$samples = array();
		$asked   = array_map( fn( Plan $plan ): string => self::not_kept( $plan, $this->field ), $plans );
		foreach ( $asked as $cell ) {
			$samples[ $cell ] ??= new Plan( 0, '', array( $this->field => $cell ) );
		}

		$paths = array_map( array( $this, 'read' ), $samples );
		$this->index->load_names( $this->index->cleaned_names() );
		foreach ( $samples as $cell => $sample ) {
			$this->respell( $sample, $paths[ $cell ] );
		}

		foreach ( $plans as $index => $plan ) {
			$sample   = $samples[ $asked[ $index ] ];
			$resolved = $sample->values[ $this->field ];
			$kept     = self::kept( $plan, $this->field );
			$assigned = array() === $kept ? array() : List_Cell::items( $resolved, true );

			$this->resolved[ $plan->row ] = $resolved;
			$plan->values[ $this->field ] = array() === $kept ? $resolved : List_Cell::join( array_merge( $kept, $assigned ) );
			$plan->additions              = $sample->additions + $plan->additions;
			array_map( array( $plan, 'report' ), $sample->problems );
		}
	}

	/**
	 * Follows the REST API: creating a term takes `edit_terms` in a hierarchical taxonomy, and `assign_terms` in any other.
	 */
	public function authorise( Plan $plan ): void {
		if ( null === $this->barred ) {
			$ids = array_unique( array_merge( array(), ...array_values( $this->existing ) ) );
			_prime_term_caches( $ids, false );
			$this->barred = array_flip( array_filter( $ids, static fn( int $id ): bool => ! current_user_can( 'assign_term', $id ) ) );
		}

		$cell       = $plan->values[ $this->field ];
		$assigned   = $this->existing[ $this->resolved[ $plan->row ] ?? '' ] ?? array();
		$has_barred = array() !== array_intersect_key( $this->barred, array_flip( $assigned ) );
		if ( ! $this->can( 'assign_terms' ) || $has_barred ) {
			/* translators: %s: A list of terms. */
			$plan->fail( 'forbidden', $this->field, __( 'You are not allowed to assign “%s”.', 'rowferry' ), $cell );
		} elseif ( isset( $plan->additions[ $this->field ] ) && $this->taxonomy->hierarchical && ! $this->can( 'edit_terms' ) ) {
			/* translators: %s: A list of terms. */
			$message = __( '“%s” does not exist, and you are not allowed to create it.', 'rowferry' );
			$plan->fail( 'forbidden', $this->field, $message, $plan->additions[ $this->field ] );
		}
	}

	/**
	 * The terms that a post keeps, of a row that adds or removes others. They are not looked up again by their names,
	 * which may be shared with another term, or not be allowed any more.
	 *
	 * @return list<string> A cell for each.
	 */
	public static function kept( Plan $plan, string $field ): array {
		if ( ! isset( $plan->review->list_edits[ $field ] ) ) {
			return array();
		}
		$own = List_Cell::items( $plan->before( $field ), true );

		return array_values( array_intersect( $own, List_Cell::items( $plan->values[ $field ], true ) ) );
	}

	/**
	 * The cell of the terms in a plan's value that are not `kept()`.
	 */
	public static function not_kept( Plan $plan, string $field ): string {
		$kept = self::kept( $plan, $field );
		$cell = $plan->values[ $field ];

		return array() === $kept ? $cell : implode( '|', array_diff( List_Cell::items( $cell, true ), $kept ) );
	}

	/** @param string $path The cell of one of the terms that have the name. */
	public static function refuse_ambiguous( Plan $plan, string $field, string $name, string $path ): void {
		/* translators: 1: The name of a term, 2: A path such as "Men > Shoes". */
		$message = __( 'Several terms are called “%1$s”. Write its path, such as “%2$s”.', 'rowferry' );
		$plan->fail( 'ambiguous_term', $field, $message, $name, $path );
	}

	private function can( string $capability ): bool {
		$name                       = get_object_vars( $this->taxonomy->cap )[ $capability ] ?? null;
		$this->can[ $capability ] ??= is_string( $name ) && current_user_can( $name );

		return $this->can[ $capability ];
	}

	/**
	 * Sets a plan's value, and the terms that it adds.
	 *
	 * @param list<non-empty-list<string>> $paths From `read()`.
	 */
	private function respell( Plan $plan, array $paths ): void {
		$resolved = array();
		$missing  = array();
		$existing = array();
		foreach ( $paths as $path ) {
			$ids  = $this->locate( $plan, $path );
			$full = array_merge( $this->index->path( (int) end( $ids ) ), array_slice( $path, count( $ids ) ) );
			for ( $level = count( $ids ), $depth = count( $path ); $level < $depth; ++$level ) {
				$missing[] = array_slice( $full, 0, $level + 1 );
			}
			$resolved[] = $full;
			// The last term of the path, if the whole path exists.
			array_push( $existing, ...array_slice( $ids, count( $path ) - 1 ) );
		}

		$plan->values[ $this->field ]                    = List_Cell::write( $resolved );
		$this->existing[ $plan->values[ $this->field ] ] = $existing;
		if ( array() !== $missing ) {
			$plan->additions[ $this->field ] = List_Cell::write( $missing );
		}
	}

	/**
	 * Splits a plan's cell, and cleans each name as core will.
	 *
	 * @return list<non-empty-list<string>>
	 */
	private function read( Plan $plan ): array {
		$paths = array();
		foreach ( List_Cell::read( $plan->cells[ $this->field ], (bool) $this->taxonomy->hierarchical ) as $path ) {
			$paths[] = array_map( fn( string $name ): string => $this->clean( $plan, $name ), $path );
		}

		return $paths;
	}

	private function clean( Plan $plan, string $name ): string {
		$clean = $this->index->clean( $name );
		if ( ! Sql::can_hold( Sql::db()->terms, 'name', $clean ) ) {
			$plan->report( Value_Check::of_charset( $this->field, $clean, Sql::db()->terms, 'name', 'invalid_term' ) );
		} elseif ( '' === $clean || mb_strlen( htmlspecialchars( $clean, ENT_NOQUOTES ), 'UTF-8' ) > 200 ) {
			/* translators: %s: The name of a term. */
			$message = __( '“%s” cannot be a term’s name. A name has 1 to 200 characters, and no markup.', 'rowferry' );
			$plan->fail( 'invalid_term', $this->field, $message, $name );
		} elseif ( Key_Form::exact( $name ) !== Key_Form::exact( $clean ) ) {
			/* translators: 1: The name of a term in the file, 2: The name that will be stored. */
			$plan->warn( 'filtered', $this->field, __( 'WordPress will store “%1$s” as “%2$s”.', 'rowferry' ), $name, $clean );
		}

		return $clean;
	}

	/**
	 * Finds the existing part of a path.
	 *
	 * @param non-empty-list<string> $path Clean names.
	 * @return list<int> One term ID for each name that exists.
	 */
	private function locate( Plan $plan, array $path ): array {
		$ids = $this->index->walk( $path );
		if ( array() !== $ids || ! $this->any_level || count( $path ) > 1 ) {
			return $ids;
		}

		$named = $this->index->named( $path[0] );
		if ( count( $named ) > 1 ) {
			self::refuse_ambiguous( $plan, $this->field, $path[0], $this->index->cell( $named[0] ) );
		}

		return array_slice( $named, 0, 1 );
	}
}
