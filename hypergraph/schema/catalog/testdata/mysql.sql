# CREATE TABLE a (x int);
SET FOREIGN_KEY_CHECKS = 0;
CREATE TABLE `Order Line` (
  `order` int unsigned, line int, `key` varchar(20) DEFAULT 'it\'s', item int,
  PRIMARY KEY (`order`, line), KEY by_key (`key`(5)), UNIQUE KEY (item, line),
  FOREIGN KEY (item) REFERENCES item (ID),
  CONSTRAINT to_orders FOREIGN KEY (`order`) REFERENCES orders (id) ON DELETE CASCADE
) ENGINE=InnoDB COMMENT='CREATE TABLE b (x int);';
CREATE TABLE item (id int PRIMARY KEY, kind enum('a,b', 'c)'));
CREATE TABLE orders (id int unsigned AUTO_INCREMENT PRIMARY KEY, favourite int, spare int,
  FOREIGN KEY (favourite) REFERENCES item (id), FOREIGN KEY (spare) REFERENCES item (id));
CREATE TABLE refund (o int unsigned, l int, FOREIGN KEY by_line (o, l) REFERENCES `Order Line` (`order`, line));
CREATE TABLE archive LIKE orders;
SET FOREIGN_KEY_CHECKS = 1;
ALTER TABLE orders DROP FOREIGN KEY orders_ibfk_2, ADD INDEX (spare), CHANGE favourite best int;
RENAME TABLE item TO product;
CREATE TABLE log (id int) PARTITION BY HASH (id) PARTITIONS 2;
CREATE VIEW names AS SELECT id FROM product;
DELIMITER $$
CREATE PROCEDURE p() BEGIN CREATE TABLE inside (id int); DROP TABLE refund; END$$
DELIMITER ;
INSERT INTO product VALUES (1, 'a,b');
INSERT INTO orders VALUES (1, 1, 1);
INSERT INTO `Order Line` VALUES (1, 1, '\'); DROP TABLE log', 1);
ALTER TABLE archive ADD CONSTRAINT FOREIGN KEY (spare) REFERENCES product (id);
CREATE TABLE u (a int, b int UNIQUE, c int, d int, e varchar(20), f int, PRIMARY KEY (a), UNIQUE (c, d),
  CONSTRAINT outer_name UNIQUE KEY inner_name (f), UNIQUE KEY prefix (e(5)));
CREATE TABLE u_copy LIKE u;
ALTER TABLE u DROP PRIMARY KEY, DROP INDEX b, RENAME INDEX inner_name TO other, CHANGE d dd int;
DROP INDEX other ON u;
DROP INDEX c ON u_copy;
CREATE UNIQUE INDEX late USING BTREE ON u (a DESC, b);
