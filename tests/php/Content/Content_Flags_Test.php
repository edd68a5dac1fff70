<?php
/**
 * `--content` and `--blocks` in the commands.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Content;

use Rowferry\Tests\Support\Both_Commands;
use Rowferry\Tests\Support\Command;
use Rowferry\Tests\Support\Site_Case;

final class Content_Flags_Test extends Site_Case {

	use Both_Commands;

	/**
	 * @testWith ["wp"]
	 *           ["node"]
	 */
	public function test_plain_text_becomes_blocks( $command ) {
		$file  = $this->scratch( "title,Notes,Way\nFarm,\"R&D <b>\n[gallery]\n\nEnd\",a < b\n" );
		$flags = array( '--set=post_content={Notes}!', '--map=Way=meta:way', '--content=text', '--content=Way=text', '--blocks' );
		$this->finish( $this->start_import( $command, $file, $flags ) );
		$post = get_posts( array( 'title' => 'Farm', 'post_status' => 'draft' ) )[0];

		$this->assertSame(
			"<!-- wp:paragraph -->\n<p>R&amp;D &lt;b&gt;<br>&#91;gallery]</p>\n<!-- /wp:paragraph -->\n\n"
			. "<!-- wp:paragraph -->\n<p>End!</p>\n<!-- /wp:paragraph -->",
			$post->post_content
		);
		$this->assertSame( '<p>a &lt; b</p>', get_post_meta( $post->ID, 'way', true ) );
	}

	public function test_a_description_keeps_its_paragraphs_without_a_warning() {
		$file   = $this->scratch( "name,description\nFruit,\"A & <b>\n\n[c]\"\n" );
		$flags  = array( '--target=terms', '--type=category', '--content=text', '--match=name' );
		$report = $this->finish( $this->start_import( 'wp', $file, $flags ) );
		$shown  = term_description( get_term_by( 'name', 'Fruit', 'category' )->term_id );

		$this->assertSame( array(), $report['warnings'] );
		$this->assertSame( "<p>A &amp; &lt;b&gt;</p>\n<p>&#091;c]</p>\n", $shown );
		$this->assertSame( 1, $this->finish( $this->start_import( 'wp', $file, $flags ) )['unchanged'] );
	}

	/**
	 * @testWith ["user_login,user_email,description\nann,ann@example.com,%s\n", "user_login"]
	 *           ["comment_post_ID,source_id,comment_content\nhello-world,7,%s\n", "source_id"]
	 */
	public function test_plain_text_that_wordpress_filters_is_unchanged_the_second_time( $format, $key ) {
		$file  = $this->scratch( sprintf( $format, "\"A & <b>\n\n[c] 'd'\"" ) );
		$flags = array( '--content=text', "--match={$key}" );

		$this->assertSame( array(), $this->finish( $this->start_import( 'wp', $file, $flags ) )['warnings'] );
		$this->assertSame( 1, $this->finish( $this->start_import( 'wp', $file, $flags ) )['unchanged'] );
	}

	/**
	 * @testWith ["wp", "--content=markdown", "WP-CLI cannot read Markdown"]
	 *           ["wp", "--content=title=text", "“Title” holds no HTML"]
	 *           ["node", "--content=title=text", "“Title” holds no HTML"]
	 *           ["wp", "--content=excerpt=text", "no column or formula fills post_excerpt"]
	 *           ["node", "--content=excerpt=text", "no column or formula fills post_excerpt"]
	 */
	public function test_a_choice_that_cannot_be_followed_is_refused_before_anything_is_written( $command, $flag, $message ) {
		$before                     = wp_count_posts()->draft;
		list( $status, , $notices ) = $this->start_import( $command, $this->scratch( "title,content\nA,*b*\n" ), array( $flag ) )->result();
		wp_cache_flush();

		$this->assertSame( 2, $status );
		$this->assertStringContainsString( $message, $notices );
		$this->assertSame( $before, wp_count_posts()->draft );
	}

	public function test_convert_turns_markdown_into_html_for_wp_cli() {
		$file  = $this->scratch( "Title,Body\n*A*,*b*\n" );
		$words = array( 'node', dirname( __DIR__, 3 ) . '/build/cli.js', 'convert', $file, '--content=markdown' );

		$this->assertStringContainsString( '*A*,<p><em>b</em></p>', ( new Command( $words ) )->result()[1] );
		$this->assertStringContainsString( '--blocks needs a site', ( new Command( array( ...$words, '--blocks' ) ) )->result()[2] );
	}
}
