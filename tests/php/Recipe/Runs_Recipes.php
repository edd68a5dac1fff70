<?php

declare( strict_types = 1 );

namespace Rowferry\Tests\Recipe;

use Rowferry\Api\Field;
use Rowferry\Cli\Guess\Survey;
use Rowferry\Formats\Csv\Table;
use Rowferry\Formats\Csv\Text_File;
use Rowferry\Import\Rows;
use Rowferry\Plugin;
use Rowferry\Recipe\Template;
use Rowferry\Review\Cross_Row_Check;
use Rowferry\Review\Disk_Map;
use Rowferry\Review\Numbering;

/**
 * What PHP makes of a template and a file. src/review/test/run-recipe.ts is the same for TypeScript.
 */
trait Runs_Recipes {

	private static function fixture( $name ) {
		return json_decode( file_get_contents( dirname( __DIR__, 2 ) . "/fixtures/recipes/{$name}" ), true, 512, JSON_THROW_ON_ERROR );
	}

	/**
	 * A template and a file for the cells of one column. A second column keeps a row with a blank cell from being a blank row.
	 */
	private static function one_column( array $column, array $cells ) {
		$lines = array_map( static fn( $cell ) => '"' . str_replace( '"', '""', $cell ) . "\";\"1\"\n", $cells );

		return array(
			'template' => array( 'columns' => array( array( 'header' => 'Title' ) + $column ) ),
			'file'     => "\"Title\";\"Name\"\n" . implode( '', $lines ),
		);
	}

	private static function open( $bytes, $layout = null ) {
		$file = tmpfile();
		fwrite( $file, $bytes );
		$text = Text_File::read( stream_get_meta_data( $file )['uri'], '', $layout ? $layout->text( 'encoding', '' ) : '' );

		return Table::open( $text, '', $layout );
	}

	private function run_recipe( array $input ) {
		$fields = array_map( static fn( $field ) => new Field( $field['name'], $field['name'], $field['type'], $field ), self::fixture( 'fields.json' ) );
		add_filter( 'rowferry_fields', static fn() => array_filter( $fields, static fn( $field ) => 0 === strpos( $field->name, 'meta:' ) ) );
		add_filter( 'locale', static fn() => $input['locale'] ?? 'en_US' );

		$template = Template::from_json( wp_json_encode( $input['template'] + self::fixture( 'template.json' ) ) );
		$table    = self::open( $input['file'] ?? hex2bin( $input['hex'] ), $template->layout() );
		$recipe   = Survey::recipe( $template->mapping( $table->headers, Plugin::targets() ), $table, Plugin::targets() );
		$map      = Disk_Map::open();
		$check    = new Cross_Row_Check( $map, new Numbering( $map ), $recipe->settings );
		$rows     = array();
		foreach ( $table->rows() as $row ) {
			$read = $recipe->read( $row );
			$plan = Rows::plans( array( $read ), $recipe->settings )[0];
			$check->enter( $plan, $read->map( 'uniques' ) );
			$rows[] = array(
				'row'      => $plan->row,
				'cells'    => $plan->is_open() ? array_values( $plan->cells ) : null,
				'problems' => array_column( $plan->problems, 'code' ),
			);
		}

		return array( 'settings' => json_decode( wp_json_encode( $recipe->settings ), true ), 'rows' => $rows );
	}
}
