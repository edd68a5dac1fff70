<?php

declare( strict_types = 1 );

namespace Rowferry\Media;

use Rowferry\Cells\Image_Cell;
use Rowferry\Database\Sql;
use Rowferry\Http\Download;
use Rowferry\Http\Download_Failure;
use Rowferry\Runtime\Temporary_Hooks;

/**
 * Brings one image into the library, and takes it out again.
 *
 * Everything that it makes can be found from a token, which is journalled first: the temporary file is named after
 * it, the attachment's GUID ends in it, and while files and rows may disagree, an option under it names the file.
 *
 * @internal
 */
final class Upload {

	/** Whether `add()` has made an attachment. */
	public bool $has_added = false;

	private string $token;

	/** No attachment up to this ID can be the one. */
	private int $since;

	public function __construct( string $token, int $since ) {
		$this->token = $token;
		$this->since = $since;
	}

	public static function token(): string {
		return bin2hex( random_bytes( 12 ) );
	}

	/**
	 * Whether a GUID ends in a token.
	 */
	public static function has_marked( string $guid ): bool {
		return 1 === preg_match( '/#[0-9a-f]{24}$/D', $guid );
	}

	/**
	 * Downloads an image and attaches it to a post.
	 *
	 * @return int The attachment's ID.
	 * @throws Download_Failure When that fails. Nothing is left then.
	 */
	public function add( string $url, int $post_id ): int {
		try {
			Download::to( $this->temporary(), $url );
			$id = $this->store( self::name( $url ) . '.' . Image_Type::extension( $this->temporary() ), $post_id );
		} finally {
			self::delete_file( $this->temporary() );
		}
		Library::sources()->add( array( $id => $url ) );
		delete_option( $this->option() );
		$this->has_added = true;

		return $id;
	}

	/**
	 * Finds the attachments that some uploads have made.
	 *
	 * @param array<int, self> $uploads Under any numbers.
	 * @return array<int, int> Attachment IDs, under the numbers of their uploads.
	 */
	public static function find( array $uploads ): array {
		if ( array() === $uploads ) {
			return array();
		}
		$tokens = array_map( static fn( self $upload ): string => $upload->token, $uploads );
		$since  = min( array_map( static fn( self $upload ): int => $upload->since, $uploads ) );
		$token  = 'SUBSTR(guid, -' . strlen( reset( $tokens ) ) . ')';
		$from   = Sql::db()->posts . " WHERE ID > %d AND post_type = 'attachment' AND {$token} IN (%s)";
		$rows   = Sql::rows( "SELECT ID, {$token} AS token FROM {$from} ORDER BY ID DESC", $since, $tokens );
		$ids    = array_column( $rows, 'ID', 'token' );

		return array_filter( array_map( static fn( string $wanted ): int => (int) ( $ids[ $wanted ] ?? 0 ), $tokens ) );
	}

	/**
	 * Deletes the attachment that `add()` has made.
	 *
	 * @return bool Whether core did.
	 */
	public function delete( int $id ): bool {
		clean_post_cache( $id );
		// Core deletes the files last, when no row names them any more.
		add_option( $this->option(), (string) wp_get_original_image_path( $id ), '', false );

		return (bool) wp_delete_attachment( $id, true );
	}

	/**
	 * Removes the files that `add()` or `delete()` has left without an attachment. Safe to repeat.
	 */
	public function clean_up(): void {
		self::delete_file( $this->temporary() );
		$this->sweep();
	}

	/**
	 * Hands the file to core.
	 *
	 * @throws Download_Failure When core or a plugin does not take it.
	 */
	private function store( string $name, int $post_id ): int {
		foreach ( array( 'file', 'image', 'media' ) as $part ) {
			require_once ABSPATH . "wp-admin/includes/{$part}.php";
		}

		$note = function ( $moved, $upload, $destination ) {
			add_option( $this->option(), $destination, '', false );

			return $moved;
		};
		$mark = function ( array $data ) use ( $post_id ): array {
			if ( is_string( $data['guid'] ) && false === strpos( $data['guid'], '#' ) && $post_id === $data['post_parent'] ) {
				$data['guid'] .= '#' . $this->token;
			}

			return $data;
		};
		$file = array(
			'name'     => $name,
			'tmp_name' => $this->temporary(),
		);

		$id = ( new Temporary_Hooks() )
			->add( 'pre_move_uploaded_file', $note, PHP_INT_MIN, 3 )
			->add( 'wp_insert_attachment_data', $mark, PHP_INT_MAX )
			->around( static fn() => media_handle_sideload( $file, $post_id ) );

		if ( is_wp_error( $id ) ) {
			$this->sweep();
			throw new Download_Failure( Download_Failure::NOT_FETCHED, wp_strip_all_tags( $id->get_error_message() ) );
		}

		return $id;
	}

	/**
	 * Deletes the noted file and its sizes. Core chose a name that no older file's sizes share.
	 */
	private function sweep(): void {
		$file = get_option( $this->option() );
		if ( ! is_string( $file ) ) {
			return;
		}

		$uploads = wp_get_upload_dir();
		$url     = Image_Cell::url( $uploads['baseurl'] . substr( $file, strlen( $uploads['basedir'] ) ) );
		// Someone may have uploaded a file of that name since.
		if ( is_dir( dirname( $file ) ) && array() === array_filter( Library::find( array( $url ) ) ) ) {
			$stem  = preg_quote( pathinfo( $file, PATHINFO_FILENAME ), '/' );
			$sizes = "/^{$stem}" . Library::SUFFIX . '*\.' . preg_quote( pathinfo( $file, PATHINFO_EXTENSION ), '/' ) . '$/D';
			foreach ( (array) preg_grep( $sizes, (array) scandir( dirname( $file ) ) ) as $name ) {
				self::delete_file( dirname( $file ) . '/' . $name );
			}
		}
		delete_option( $this->option() );
	}

	/**
	 * Short enough for a GUID, and without dots, which some servers read as further extensions.
	 */
	private static function name( string $url ): string {
		$name = wp_check_invalid_utf8( wp_basename( rawurldecode( (string) wp_parse_url( $url, PHP_URL_PATH ) ) ) );
		// The database would store `?` in the file's path, where the file itself has the character.
		if ( ! Sql::can_hold( Sql::db()->postmeta, 'meta_value', $name ) ) {
			$name = (string) preg_replace( '/[\x80-\xff]+/', '-', remove_accents( $name ) );
		}
		$stem  = (string) preg_replace( '/\.\w{2,5}$/D', '', $name );
		$words = (string) preg_replace( '/[^\pL\pM\pN_]+/u', '-', $stem );
		$name  = trim( mb_substr( $words, 0, 60, 'UTF-8' ), '-_' );

		return '' === $name ? 'image' : $name;
	}

	private function temporary(): string {
		return get_temp_dir() . "rowferry-{$this->token}.tmp";
	}

	private function option(): string {
		return 'rowferry_upload_' . $this->token;
	}

	private static function delete_file( string $file ): void {
		if ( is_file( $file ) ) {
			wp_delete_file( $file );
		}
	}
}
