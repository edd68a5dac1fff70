<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Terms;

use Rowferry\Api\Field;
use Rowferry\Api\Meta_Keys;

/**
 * The fields of a term. They are the same for every taxonomy, but for the parent.
 *
 * @internal
 */
final class Term_Fields {

	/** The fields that core's functions write. */
	public const COLUMNS = array( 'name', 'slug', 'description', 'parent' );

	private const ALIASES = array(
		'ID'          => 'term_id, cat_ID, category_id, tag_id',
		'name'        => 'term_name, cat_name, category_name, tag_name, term, Begriff, Nom, Nombre, Nome, 名前, 名称',
		'slug'        => 'term_slug, category_nicename, category_slug, tag_slug, Titelform, Identifiant, スラッグ',
		'description' => 'term_description, category_description, tag_description, Beschreibung, Descripción, Descrição, 説明',
		'parent'      => 'parent_id, parent_slug, parent_name, term_parent, category_parent, parent_category, Übergeordnet, '
			. 'Übergeordnete Kategorie, Catégorie parente, Padre, Categoría superior, Categoria ascendente, Pai, 親, 親カテゴリー',
		'count'       => 'term_count, Anzahl, Cantidad, Contagem, カウント',
	);

	/**
	 * @param list<Field> $of_stores Those of Rowferry's stores.
	 * @return list<Field>
	 */
	public static function all( array $of_stores ): array {
		$parent = array(
			'types' => array_values( get_taxonomies( array( 'hierarchical' => true ) ) ),
			'help'  => __( 'An ID, a source ID, a slug, a name, or a path such as Men > Shoes.', 'rowferry' ),
		);

		// phpcs:disable WordPress.Arrays.ArrayDeclarationSpacing.AssociativeArrayFound -- A line per field reads as a table.
		$fields = array(
			new Field( 'ID', __( 'ID on this site', 'rowferry' ), Field::INTEGER, array( 'key' => true, 'read_only' => true ) ),
			new Field( 'name', __( 'Name', 'rowferry' ), Field::TEXT, array( 'key' => true, 'required' => true ) ),
			new Field( 'slug', __( 'Slug', 'rowferry' ), Field::TEXT, array( 'key' => true, 'max_length' => 200 ) ),
			new Field( 'description', __( 'Description', 'rowferry' ) ),
			new Field( 'parent', __( 'Parent', 'rowferry' ), Field::TEXT, $parent ),
			new Field( 'count', __( 'Count', 'rowferry' ), Field::INTEGER, array( 'read_only' => true, 'optional' => true ) ),
		);
		// phpcs:enable
		foreach ( $fields as $field ) {
			$field->aliases = isset( self::ALIASES[ $field->name ] ) ? explode( ', ', self::ALIASES[ $field->name ] ) : array();
		}

		return array_merge( $fields, $of_stores );
	}

	public static function meta_keys(): Meta_Keys {
		return new Meta_Keys( 'term', '/^_rowferry_/' );
	}
}
