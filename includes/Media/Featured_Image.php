<?php

declare( strict_types = 1 );

namespace Rowferry\Media;

use Rowferry\Api\Field;
use Rowferry\Api\Guarded_Store;
use Rowferry\Api\Linking_Store;
use Rowferry\Api\Meta_Keys;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Api\Settings;
use Rowferry\Database\Sql;
use Rowferry\Http\Download_Failure;
use Rowferry\Records\Meta\Has_Meta;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\Meta\Meta_Writer;
use Rowferry\Records\Stores\Checked_Store;
use Rowferry\Records\Stores\Record_With_Stores;
use Rowferry\Records\Undo_Checks\Earlier_Links;
use Rowferry\Records\Undo_Checks\Side_Notes;

/**
 * The store of a post's featured image and of that image's alt text.
 *
 * Its share of an intent is the post's earlier custom field, which the meta store puts back; the token of an upload, see
 * Side_Images; and for an alt text `alt:id`, `alt:before` and `alt:after`.
 *
 * @internal
 */
final class Featured_Image implements Checked_Store, Guarded_Store, Linking_Store {

	public const IMAGE = 'featured_image';

	public const ALT = 'featured_image_alt';

	/** The custom field with the image's ID. The store expects it among the meta rows of every post. */
	public const KEY = '_thumbnail_id';

	private const KEY_FIELD = Meta_Keys::PREFIX . self::KEY;

	private const IMAGE_ALIASES = 'post_thumbnail, image featured, featured image url, image url, images, image, thumbnail, '
		. 'thumbnail url, image src, image filename, Beitragsbild, Bild, Bilder, Image mise en avant, Image à la une, Imagen destacada, '
		. 'Imagen, Imágenes, Imagem destacada, Imagem de destaque, Imagem, Imagens, アイキャッチ画像, アイキャッチ, 画像';

	private const ALT_ALIASES = 'featured_image_alt_text, image alt text, image alt, alt text, alt, _wp_attachment_image_alt, '
		. 'Alternativtext, Texte alternatif, Texto alternativo, 代替テキスト';

	private Side_Notes $notes;

	/** Whether the job has a column of images. */
	private bool $is_mapped;

	/** Whether the batch downloads; null in an undo, which asks for no intents. */
	private ?bool $downloads = null;

	/** @var array<string, Download_Failure> By URL, so that a batch asks for a broken one once. */
	private array $failures = array();

	public function __construct( Side_Notes $notes, ?Settings $settings ) {
		$this->notes     = $notes;
		$this->is_mapped = isset( $settings->fields[ self::IMAGE ] );
	}

	public function name(): string {
		return self::IMAGE;
	}

	public function fields(): array {
		$types = array_map( 'strval', array_values( get_post_types_by_support( 'thumbnail' ) ) );
		$image = array(
			'aliases' => explode( ', ', self::IMAGE_ALIASES ),
			'help'    => __( 'A URL, or the ID or file name of an image in the media library.', 'rowferry' ),
		);
		$alt   = array(
			'aliases' => explode( ', ', self::ALT_ALIASES ),
			'shared'  => true,
		);

		return array(
			new Field( self::IMAGE, __( 'Featured image', 'rowferry' ), Field::TEXT, $image + compact( 'types' ) ),
			new Field( self::ALT, __( 'Featured image’s alt text', 'rowferry' ), Field::TEXT, $alt + compact( 'types' ) ),
		);
	}

	/** A download would hold a transaction's locks for seconds, and no rollback brings files back or removes them. */
	public function tables(): array {
		return ( $this->downloads ?? $this->is_mapped ) ? array() : array( Sql::db()->postmeta );
	}

	public function read( array $records, ?array $fields ): array {
		if ( null !== $fields && array() === array_intersect( array( self::IMAGE, self::ALT ), $fields ) ) {
			return array();
		}

		$shown = array_diff( array_map( array( self::class, 'stored_id' ), $records ), array( '' ) );
		$found = Library::read( $shown );
		$cells = array();
		foreach ( $shown as $id => $image_id ) {
			// The URL and the alt text are the image's, which other posts may share, so changing them is no edit of the post.
			if ( $records[ $id ] instanceof Record_With_Stores ) {
				$records[ $id ]->raw_values += array_fill_keys( array( self::IMAGE, self::ALT ), $image_id );
			}
			$image = $found[ (int) $image_id ] ?? null;
			if ( null !== $image ) {
				$cells[ $id ][ self::IMAGE ] = $image->url;
				$cells[ $id ][ self::ALT ]   = $image->alt;
			}
		}

		return $cells;
	}

	/** The image that a post had when it was read with one of the two fields. */
	public static function of( ?Record $post ): ?Image {
		if ( ! $post instanceof Record_With_Stores || ! isset( $post->cells[ self::IMAGE ] ) ) {
			return null;
		}

		return new Image( (int) self::stored_id( $post ), $post->cells[ self::IMAGE ], $post->cells[ self::ALT ] );
	}

	public function check( array $plans ): void {
		$has_column = static fn( Plan $plan ): bool => isset( $plan->cells[ self::IMAGE ] ) || isset( $plan->cells[ self::ALT ] );

		( new Featured_Image_Resolver() )->normalise( array_filter( $plans, $has_column ) );
	}

	public function authorise( array $plans ): void {
		array_map( array( Featured_Image_Resolver::class, 'authorise' ), $plans );
	}

	public function may_restore( Record $record, array $fields, array $others ): bool {
		$id = (int) ( $others['alt:id'] ?? 0 );

		return 0 === $id || null === get_post( $id ) || current_user_can( 'edit_post', $id );
	}

	public function snapshot( array $records, array $fields ): array {
		$snapshots = array();
		foreach ( $records as $id => $post ) {
			if ( $post instanceof Has_Meta && in_array( self::IMAGE, $fields, true ) ) {
				$rows             = $post->meta_rows()->snapshots( array( self::KEY ) );
				$is_broken        = (int) self::stored_id( $post ) > 0 && null === self::of( $post );
				$snapshots[ $id ] = Earlier_Links::note_broken( array( self::IMAGE => $is_broken ), $rows );
			}
		}

		return $snapshots;
	}

	public function snapshot_others( Plan $plan ): array {
		$planned         = Planned_Image::of( $plan );
		$this->downloads = true === $this->downloads || isset( $planned->url );

		$others = isset( $planned->url ) ? array( Side_Images::UPLOAD => Upload::token() ) : array();
		if ( null === $planned || null === $planned->alt ) {
			return $others;
		}
		if ( null === $planned->url ) {
			$others['alt:id']     = (string) $planned->id;
			$others['alt:before'] = self::alt_rows( $planned->id )->snapshot( Image::ALT_KEY );
		}

		return $others + array( 'alt:after' => $planned->alt );
	}

	/** A download that fails leaves a warning on the plan, and the post's earlier image in place. */
	public function write( int $id, Plan $plan, array $others ): void {
		$planned = Planned_Image::of( $plan );
		if ( null === $planned ) {
			return;
		}

		$image_id = $planned->id;
		$alt      = $planned->alt;
		$upload   = Side_Images::upload( $others );
		if ( null !== $upload && null !== $planned->url ) {
			$image_id = $this->fetch( $planned->url, $upload, $id, $plan );
			if ( 0 === $image_id ) {
				return;
			}
			// Another import may have brought the image in since the plan was made.
			$alt = current_user_can( 'edit_post', $image_id ) ? $alt : null;
		}

		if ( isset( $plan->values[ self::IMAGE ] ) ) {
			$stored = Meta_Rows::of_record( 'post', $id, array( self::KEY ) );
			Meta_Writer::set( 'post', $id, self::KEY, 0 === $image_id ? array() : array( $image_id ), $stored );
		}
		if ( null !== $alt ) {
			Meta_Writer::set( 'post', $image_id, Image::ALT_KEY, '' === $alt ? array() : array( $alt ), self::alt_rows( $image_id ) );
		}
		if ( null !== $upload && $upload->has_added ) {
			$this->notes->add( $plan->row, Side_Images::NOTE, Side_Images::note( $image_id, $id ) );
		}
	}

	public function restore( int $id, array $snapshot ): void {}

	/** Puts an alt text back, unless someone has written another since. */
	public function restore_others( int $id, array $others ): void {
		$image_id = (int) ( $others['alt:id'] ?? 0 );
		if ( 0 === $image_id || null === get_post( $image_id ) ) {
			return;
		}

		// Without a row, an earlier restore may have been cut off.
		$rows = self::alt_rows( $image_id );
		if ( array() === $rows->raw( Image::ALT_KEY ) || $rows->first( Image::ALT_KEY ) === $others['alt:after'] ) {
			Meta_Writer::restore( 'post', $image_id, array( Meta_Keys::PREFIX . Image::ALT_KEY => $others['alt:before'] ) );
		}
	}

	/** A downloaded image may be in use elsewhere by now, so Side_Images decides whether it goes. */
	public function delete( array $ids ): void {}

	public function flush( array $ids ): void {}

	public function planned_cells( Plan $plan, array $cells ): array {
		if ( isset( $plan->values[ self::IMAGE ] ) ) {
			// An image that has to be downloaded has no ID yet.
			$image_id                 = Planned_Image::of( $plan )->id ?? 0;
			$cells[ self::KEY_FIELD ] = $image_id > 0 ? (string) $image_id : null;
		}
		unset( $cells[ self::IMAGE ], $cells[ self::ALT ] );

		return $cells;
	}

	public function has_additions( Record_With_Stores $record, array $planned ): bool {
		return ! in_array( self::KEY_FIELD, $planned, true ) && '' !== $record->value( self::KEY_FIELD );
	}

	public function refuse_restores( array $entries, array $records ): array {
		$earlier = array();
		foreach ( $entries as $entry ) {
			$had_one = 1 === preg_match( '/^\d+=(\d+)/', $entry->intent[ self::KEY_FIELD ] ?? '', $first_row );
			if ( $had_one && self::stored_id( $records[ $entry->record_id ] ) !== $first_row[1] ) {
				$earlier[ $entry->record_id ] = $first_row[1];
			}
		}
		$gone = Earlier_Links::gone( $entries, self::IMAGE, $earlier, Sql::db()->posts, 'ID' );
		/* translators: %d: An ID. */
		$message = __( 'Its earlier featured image (ID %d) has been deleted.', 'rowferry' );

		return array_map( static fn( string $image_id ): string => sprintf( $message, $image_id ), $gone );
	}

	/** @return int The ID of the image, downloaded unless an earlier row has done so; 0 if that fails. */
	private function fetch( string $url, Upload $upload, int $post_id, Plan $plan ): int {
		if ( ! isset( $this->failures[ $url ] ) ) {
			try {
				$known = Library::read( array_keys( Library::sources()->find( array( $url ) ) ) );

				return array_key_first( $known ) ?? $upload->add( $url, $post_id );
			} catch ( Download_Failure $failure ) {
				$this->failures[ $url ] = $failure;
			}
		}
		Featured_Image_Resolver::warn_of_failure( $plan, $url, $this->failures[ $url ] );

		return 0;
	}

	private static function stored_id( Record $post ): string {
		return $post instanceof Has_Meta ? $post->meta_rows()->first( self::KEY ) : '';
	}

	private static function alt_rows( int $image_id ): Meta_Rows {
		return Meta_Rows::of_record( 'post', $image_id, array( Image::ALT_KEY ) );
	}
}
