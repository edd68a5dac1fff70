<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Internal\Numbered_Name;
use Rowferry\Api\Plan;
use Rowferry\Records\Keys\Key_Form;

/**
 * Numbers the slugs that several rows of a batch ask for. Core knows only the posts that exist, so during a review it would
 * give all of these rows the same slug.
 *
 * @internal
 */
final class Slug_Numbers {

	private const FIELD = 'post_name';

	private Slug_Index $index;

	/** @var array<string, string> The `claim()` of the first row that has each slug, by scope and slug. */
	private array $given = array();

	/** @var array<string, int> The lowest number that may be free, by scope and slug. */
	private array $next = array();

	public function __construct( Slug_Index $index ) {
		$this->index = $index;
	}

	/**
	 * The number at the end of a slug; 1 if it is not the stem with a number.
	 */
	public static function number_of( string $slug, string $stem ): int {
		$number = 1 === preg_match( '/-(\d{1,8})$/D', $slug, $end ) ? (int) $end[1] : 1;

		return $slug !== $stem && Slug_Index::suffixed( $stem, $number ) === $slug ? $number : 1;
	}

	/**
	 * Gives a row a slug that no earlier row has, and notes it for the review.
	 *
	 * @param string $stem What the row asks for.
	 * @param string $slug What core would make of that, by the posts that exist.
	 * @param string $kind From Numbered_Name.
	 */
	public function give( Plan $plan, string $stem, string $slug, string $kind ): string {
		$scope  = self::scope( $plan );
		$number = self::number_of( $slug, $stem );
		if ( Numbered_Name::YIELDS === $kind && ( $number < $plan->first_number || $this->is_given( $plan, "{$scope} {$slug}" ) ) ) {
			$number = $this->free_number( $plan, $stem, $scope );
			$slug   = Slug_Index::suffixed( $stem, $number );
		}

		$this->given[ "{$scope} {$slug}" ] ??= $plan->claim();
		$plan->numbered                      = new Numbered_Name( self::FIELD, "{$scope} {$slug}", "{$scope} {$stem}", $number, $kind );

		return $slug;
	}

	/**
	 * Refuses each row that is matched on a slug which an earlier row gets from its title. On a second run it would
	 * find that row's post, and overwrite it.
	 *
	 * @param list<Plan> $plans The rows that write, in order.
	 */
	public static function refuse_taken_keys( array $plans ): void {
		$wanted = array();
		foreach ( $plans as $plan ) {
			$slug = $plan->is_open() ? $plan->numbered : null;
			if ( null === $slug ) {
				continue;
			}
			if ( Numbered_Name::YIELDS === $slug->kind ) {
				$wanted += array_fill_keys( array( $slug->stem, $slug->name ), $plan->row );
			} elseif ( Numbered_Name::KEY === $slug->kind && isset( $wanted[ $slug->name ] ) ) {
				/* translators: 1: The number of a row, 2: A slug. */
				$message = __( 'Row %1$s has no slug, and its title makes “%2$s” too. Give that row a slug, or change this one.', 'rowferry' );
				$plan->fail( 'duplicate_key', self::FIELD, $message, (string) $wanted[ $slug->name ], $plan->cells[ self::FIELD ] );
			}
		}
	}

	/**
	 * Whether an earlier row has a slug. A second row for the same record needs no number: it will be refused, unless the
	 * first is left out.
	 */
	private function is_given( Plan $plan, string $name ): bool {
		return isset( $this->given[ $name ] ) && ( '' === $plan->claim() || $this->given[ $name ] !== $plan->claim() );
	}

	private function free_number( Plan $plan, string $stem, string $scope ): int {
		$id     = null === $plan->record ? 0 : (int) $plan->record->id();
		$parent = null === $plan->unmet ? (int) $plan->after( 'post_parent' ) : -1;
		$number = max( 2, $plan->first_number, $this->next[ "{$scope} {$stem}" ] ?? 0 ) - 1;
		do {
			$number = $this->index->free_suffix( $stem, $plan->type, $parent, $id, $number + 1 );
		} while ( isset( $this->given[ "{$scope} " . Slug_Index::suffixed( $stem, $number ) ] ) );

		// A row that a review has told where to start says nothing about the lower numbers.
		if ( 1 === $plan->first_number ) {
			$this->next[ "{$scope} {$stem}" ] = $number;
		}

		return $number;
	}

	/**
	 * What a slug is unique within. A parent that another row creates is known by the cell that names it.
	 */
	private static function scope( Plan $plan ): string {
		if ( ! is_post_type_hierarchical( $plan->type ) ) {
			return $plan->type;
		}
		$parent = $plan->after( 'post_parent' );

		return $plan->type . ' ' . ( null === $plan->unmet ? (int) $parent : '?' . Key_Form::name( $parent ) );
	}
}
