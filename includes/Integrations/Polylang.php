<?php

declare( strict_types = 1 );

namespace Rowferry\Integrations;

use Rowferry\Cells\List_Cell;
use Rowferry\Records\Other_Plugins\Field_Change;
use Rowferry\Records\Other_Plugins\Plugin_Rules;
use Rowferry\Records\Terms\Term_Index;
use Rowferry\Targets\Posts\Post_Fields;

/**
 * Refuses the changes that Polylang would alter or copy.
 *
 * As a post is saved, Polylang replaces a term or parent of another language, and copies some fields to the post's
 * translations. Neither would be in the review or the journal.
 *
 * @internal
 */
final class Polylang extends Plugin_Rules {

	/** The fields that Polylang can synchronise between translations, with the names of those settings. */
	private const SYNC_SETTINGS = array(
		'comment_status' => 'comment_status',
		'ping_status'    => 'ping_status',
		'menu_order'     => 'menu_order',
		'post_date'      => 'post_date',
		'post_date_gmt'  => 'post_date',
		'post_parent'    => 'post_parent',
		'post_format'    => 'post_format',
		'sticky'         => 'sticky_posts',
		'page_template'  => '_wp_page_template',
		'featured_image' => '_thumbnail_id',
	);

	/** @var array<string, Term_Index> By taxonomy. */
	private array $indexes = array();

	public function name(): string {
		return 'Polylang';
	}

	public function refuse_change( Field_Change $change ): ?string {
		if ( 'posts' === $change->target && in_array( $change->field, array( 'tax:language', 'tax:post_translations' ), true ) ) {
			/* translators: %s: The name of a field. */
			$message = __( 'Polylang keeps “%s” in step with its lists of translations. Leave the column out, and set languages in Polylang.', 'rowferry' );

			return sprintf( $message, $change->field );
		}
		if ( ! self::is_ready() ) {
			return null;
		}
		if ( 'terms' === $change->target && 'parent' === $change->field && self::has_translations( $change ) ) {
			return self::copied( $change );
		}
		if ( 'posts' !== $change->target || ! pll_is_translated_post_type( $change->type ) ) {
			return null;
		}
		if ( self::is_synchronised( $change ) && self::has_translations( $change ) ) {
			return self::copied( $change );
		}

		return 'post_parent' === $change->field ? self::refuse_parent( $change ) : $this->refuse_terms( $change );
	}

	public function bookkeeping( string $kind ): ?string {
		return 'user' === $kind ? '/^pll_filter_content$/D' : null;
	}

	/**
	 * A post that is saved without Polylang's hooks gets no language, and is missing from the site's lists in every language.
	 */
	protected function needs_hooks( string $type ): bool {
		return self::is_ready() && pll_is_translated_post_type( $type );
	}

	/**
	 * Until the site has a language, Polylang does nothing and may not even load its functions.
	 */
	public static function is_ready(): bool {
		return function_exists( 'pll_default_language' ) && ! empty( pll_default_language() );
	}

	private static function has_translations( Field_Change $change ): bool {
		if ( 0 === $change->id ) {
			return false;
		}
		$group = 'terms' === $change->target ? pll_get_term_translations( $change->id ) : pll_get_post_translations( $change->id );

		return count( $group ) > 1;
	}

	private static function is_synchronised( Field_Change $change ): bool {
		$setting = self::SYNC_SETTINGS[ $change->field ] ?? null;
		if ( null !== $change->key && ! is_protected_meta( $change->key ) ) {
			$setting = 'post_meta';
		} elseif ( null !== self::translated_taxonomy( $change ) ) {
			$setting = 'taxonomies';
		}

		return null !== $setting && in_array( $setting, (array) PLL()->options['sync'], true );
	}

	private static function copied( Field_Change $change ): string {
		/* translators: %s: The name of a field. */
		$message = __( 'Polylang would copy “%s” to this record’s translations, which neither the review nor an undo would show. Change it on the record’s own screen.', 'rowferry' );

		return sprintf( $message, $change->field );
	}

	/**
	 * Refuses a parent in another language than the post's. A new post is fine, since it takes its parent's language.
	 */
	private static function refuse_parent( Field_Change $change ): ?string {
		$own = 0 === $change->id ? false : pll_get_post_language( $change->id );
		if ( false === $own || in_array( $change->value, array( '', '0' ), true ) ) {
			return null;
		}
		$of_parent = null === $change->plan->unmet ? pll_get_post_language( (int) $change->value ) : pll_default_language();
		if ( false === $of_parent || $own === $of_parent ) {
			return null;
		}

		/* translators: %s: A language, such as de. */
		$message = __( 'Polylang would replace this parent, which is not in the post’s language (%s). Name one that is.', 'rowferry' );

		return sprintf( $message, $own );
	}

	/**
	 * Refuses a term of another language, unless Polylang would replace it with a translation of the same name.
	 */
	private function refuse_terms( Field_Change $change ): ?string {
		$taxonomy = self::translated_taxonomy( $change );
		if ( null === $taxonomy ) {
			return null;
		}

		$language                     = self::language_after( $change );
		$this->indexes[ $taxonomy ] ??= new Term_Index( $taxonomy );
		$index                        = $this->indexes[ $taxonomy ];
		$paths                        = List_Cell::read( $change->value, true );
		$index->load_names( array_merge( array(), ...$paths ) );

		foreach ( $paths as $path ) {
			$ids  = $index->walk( $path );
			$last = (int) end( $ids );
			// A new term takes the language of its parent, or else the default one.
			$of_term = 0 === $last ? pll_default_language() : pll_get_term_language( $last );
			if ( false === $of_term || $language === $of_term ) {
				continue;
			}
			$translation = count( $ids ) === count( $path ) ? (int) pll_get_term( $last, $language ) : 0;
			$index->load_ids( array( $translation ) );
			if ( $index->path( $translation ) !== $path ) {
				/* translators: 1: The name of a term, 2: A language, such as de. */
				$message = __( 'Polylang would replace or copy “%1$s”, which is no term in the post’s language (%2$s). Name one that is, or add the translation in Polylang first.', 'rowferry' );

				return sprintf( $message, List_Cell::write( array( $path ) ), $language );
			}
		}

		return null;
	}

	/**
	 * The language that the post has, or will be given as it is saved.
	 */
	private static function language_after( Field_Change $change ): string {
		$parent = null === $change->plan->unmet ? (int) $change->plan->after( 'post_parent' ) : 0;
		foreach ( array_filter( array( $change->id, $parent ) ) as $id ) {
			$language = pll_get_post_language( $id );
			if ( false !== $language ) {
				return $language;
			}
		}

		return (string) pll_default_language();
	}

	private static function translated_taxonomy( Field_Change $change ): ?string {
		$taxonomy = Post_Fields::taxonomy_of( $change->field );

		return null !== $taxonomy && pll_is_translated_taxonomy( $taxonomy ) ? $taxonomy : null;
	}
}
