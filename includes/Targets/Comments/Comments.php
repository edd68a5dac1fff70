<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Comments;

use Rowferry\Api\Field;
use Rowferry\Api\Fields;
use Rowferry\Api\Reader;
use Rowferry\Api\Resolver;
use Rowferry\Api\Settings;
use Rowferry\Api\Target;
use Rowferry\Api\Writer;
use Rowferry\Records\Meta\Meta_Resolver;
use Rowferry\Records\References\Post_Finder;
use Rowferry\Records\Source_Ids;
use Rowferry\Records\Stores\Stores;
use Rowferry\Summary\Has_Consequences;

/**
 * The target for comments.
 *
 * @internal
 */
final class Comments implements Target, Has_Consequences {

	public const LOCAL_IDS = 'local_ids';

	public function name(): string {
		return 'comments';
	}

	public function label(): string {
		return __( 'Comments', 'rowferry' );
	}

	/**
	 * A row sets a comment's author and status, for which the REST API asks this capability too.
	 */
	public function types( string $purpose ): array {
		return current_user_can( 'moderate_comments' ) ? array( 'comment' => $this->label() ) : array();
	}

	public function fields( string $type ): Fields {
		return self::stores()->fields();
	}

	public function options(): array {
		$status = array(
			'choices' => Comment_Fields::statuses(),
			'help'    => __( 'For rows that give none.', 'rowferry' ),
			'fills'   => 'comment_approved',
		);
		$local  = array(
			'needs' => Source_Ids::FIELD,
			'help'  => __( 'Otherwise a row with a number as its source ID is taken to have another site’s numbers throughout.', 'rowferry' ),
		);

		return array(
			new Field( 'new_status', __( 'Status of new comments', 'rowferry' ), Field::CHOICE, $status ),
			new Field( self::LOCAL_IDS, __( 'Post and user IDs are this site’s', 'rowferry' ), Field::BOOLEAN, $local ),
			...Meta_Resolver::options(),
		);
	}

	public function list_url( string $type ): string {
		return admin_url( 'edit-comments.php' );
	}

	public function reader(): Reader {
		return new Comment_Reader( self::stores() );
	}

	public function resolver( Settings $settings ): Resolver {
		$posts = new Comment_Posts( new Post_Finder(), '1' === $settings->option( self::LOCAL_IDS ) );

		return new Comment_Resolver( $settings, $posts, self::stores( $settings ) );
	}

	public function consequences( Settings $settings ): array {
		return array( new Comment_Consequences() );
	}

	public function is_clearable( string $field, string $value ): bool {
		return ! in_array( $field, Comment_Resolver::KEPT, true ) && ( 'comment_parent' !== $field || '0' !== $value );
	}

	public function writer( Settings $settings ): Writer {
		return new Comment_Writer( self::stores( $settings ) );
	}

	private static function stores( ?Settings $settings = null ): Stores {
		return new Stores( Comment_Fields::meta_keys(), $settings, array( Comment_Fields::class, 'all' ) );
	}
}
