<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Meta;

use Rowferry\Api\Field;
use Rowferry\Api\Fields;
use Rowferry\Api\Reader;
use Rowferry\Api\Resolver;
use Rowferry\Api\Settings;
use Rowferry\Api\Target;
use Rowferry\Api\Writer;
use Rowferry\Records\Meta\Meta_Resolver;
use Rowferry\Summary\Has_Consequences;

/**
 * The target `meta`: custom fields in the long form, where each row of the file is one row of a meta table (an "entry")
 * with its record, key and value.
 *
 * Its types are the kinds of record. The target of each kind finds the records, and says who may edit them.
 *
 * @internal
 */
final class Meta_Entries implements Target, Has_Consequences {

	private const KEY_ALIASES = array( 'key', 'custom field', 'Schlüssel', 'clé', 'clave', 'chave', 'キー' );

	/** @var array<string, Target> By kind. */
	private array $owners;

	/** @param array<string, Target> $owners The targets whose records have custom fields, by kind: `post`, `user`, `term`, `comment`. */
	public function __construct( array $owners ) {
		$this->owners = $owners;
	}

	public function name(): string {
		return 'meta';
	}

	public function label(): string {
		return __( 'Custom fields, one per row', 'rowferry' );
	}

	public function types( string $purpose ): array {
		$labels = array(
			'post'    => __( 'Custom fields of posts', 'rowferry' ),
			'user'    => __( 'Custom fields of users', 'rowferry' ),
			'term'    => __( 'Custom fields of terms', 'rowferry' ),
			'comment' => __( 'Custom fields of comments', 'rowferry' ),
		);
		$usable = array_filter( $this->owners, static fn( Target $owner ): bool => array() !== $owner->types( $purpose ) );

		return array_intersect_key( $labels, $usable );
	}

	public function fields( string $type ): Fields {
		$names = 'user' === $type ? array( 'user_login', 'user_email', 'login', 'email' ) : array( 'slug', "{$type}_name", "{$type}_slug" );

		// phpcs:disable WordPress.Arrays.ArrayDeclarationSpacing.AssociativeArrayFound -- A line per field reads as a table.
		$id     = array( 'key' => true, 'read_only' => true, 'aliases' => array( 'meta_id', 'umeta_id' ) );
		$record = array( 'aliases' => array( $type, 'record', 'object_id', 'source_id', ...$names ) );
		$key    = array( 'key' => true, 'required' => true, 'max_length' => 255, 'aliases' => self::KEY_ALIASES );
		$value  = array( 'key' => true, 'aliases' => array( 'value', 'Wert', 'valeur', 'valor', '値' ) );
		// phpcs:enable

		return new Fields(
			array(
				new Field( 'ID', __( 'ID of the entry', 'rowferry' ), Field::INTEGER, $id ),
				new Field( "{$type}_id", __( 'Record', 'rowferry' ), Field::TEXT, $record ),
				new Field( 'meta_key', __( 'Key', 'rowferry' ), Field::TEXT, $key ),
				new Field( 'meta_value', __( 'Value', 'rowferry' ), Field::META, $value ),
			)
		);
	}

	public function options(): array {
		$traits = array(
			'choices' => array(
				'either'    => __( 'An ID or a source ID, whichever fits', 'rowferry' ),
				'ID'        => __( 'An ID on this site', 'rowferry' ),
				'source_id' => __( 'A source ID', 'rowferry' ),
			),
			'help'    => __( 'Other text is a source ID, slug, title, login or email.', 'rowferry' ),
		);
		$opt_in = Meta_Resolver::options();
		foreach ( $opt_in as $option ) {
			$option->needs = 'meta_key';
		}
		$record_number = new Field( 'record_number', __( 'A number in the record column is', 'rowferry' ), Field::CHOICE, $traits );

		return array( $record_number, ...$opt_in );
	}

	public function list_url( string $type ): string {
		return '';
	}

	public function reader(): Reader {
		return new Meta_Entry_Reader( $this->owners );
	}

	public function resolver( Settings $settings ): Resolver {
		return new Meta_Entry_Resolver( $settings, new Owners( $settings->type, $this->owners[ $settings->type ] ) );
	}

	public function consequences( Settings $settings ): array {
		return array( new Meta_Entry_Consequences( $settings->type ) );
	}

	public function is_clearable( string $field, string $value ): bool {
		return 'meta_value' === $field;
	}

	public function writer( Settings $settings ): Writer {
		return new Meta_Entry_Writer( new Owners( $settings->type, $this->owners[ $settings->type ] ) );
	}
}
